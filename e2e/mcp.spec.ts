import path from "node:path";
import { expect, test } from "./support/fixtures";

const SERVER = path.join(import.meta.dirname, "../node_modules/@modelcontextprotocol/server-everything/dist/index.js");

test("the first user approves a stdio server's command, and revokes it", async ({ page, workspace }) => {
  const { agent_id } = await workspace.call<{ agent_id: string }>("POST", "/configs", {
    name: "Desk",
    system_prompt: "Be brief.",
  });
  const spec = {
    protocol: "mcp",
    command: "node",
    args: [SERVER, "stdio"],
    env: { NOTE: "two\u202e words" },
    timeoutMs: 60_000,
  };
  await workspace.call("PUT", `/agents/${agent_id}/files/connections/demo/spec.json`, {
    content: JSON.stringify(spec),
  });
  const probe = async () =>
    (await workspace.call<{ status: string }>("POST", `/agents/${agent_id}/connections/demo/probe`)).status;
  const rowIn = (name: string) => page.getByRole("region", { name }).getByRole("listitem").filter({ hasText: SERVER });
  expect(await probe()).toBe("misconfigured");

  await page.goto("/settings/mcp");
  await rowIn("Waiting for you").getByRole("button", { name: "Review" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText('NOTE="two\\u{202e} words"');
  await dialog.getByRole("radio", { name: "On the host" }).click();
  await dialog.getByRole("button", { name: "Approve" }).click();

  await expect(rowIn("Approved")).toContainText("Runs on the host");
  expect(await probe()).toBe("healthy");
  await page.goto(`/connections/${agent_id}/demo`);
  await page.getByRole("link", { name: "Test demo__echo" }).click();
  await expect(page.getByRole("heading", { name: "demo__echo" })).toBeVisible();
  await page.goto("/settings/mcp");

  await rowIn("Approved").getByRole("button", { name: "Revoke" }).click();
  await dialog.getByRole("button", { name: "Revoke" }).click();

  await expect(rowIn("Refused")).toBeVisible();
  expect(await probe()).toBe("misconfigured");
});
