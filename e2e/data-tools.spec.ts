import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { TEMPLATE_STARTER } from "../lib/agents/messages/starter";
import { startEmbeddedPostgres } from "../lib/platform/db/embedded/start";
import { loadSettings } from "../lib/platform/settings";
import { SMTP_LOGIN, startMailServer } from "../testing/smtp";
import { expect, OWNER, test } from "./support/fixtures";

test("connect a mail server, send a test, and preview a template", async ({ page, workspace }) => {
  const mail = await startMailServer();
  await page.goto("/settings/email");
  await page.getByRole("button", { name: "Connect a mail server" }).click();
  await page.getByLabel("Host").fill("127.0.0.1");
  await page.getByLabel("Security").selectOption("none");
  await page.getByLabel("Port").fill(String(mail.port));
  await page.getByLabel("Username").fill(SMTP_LOGIN.username);
  await page.getByLabel("Password").fill("wrong");
  await page.getByLabel("Sender's address").fill("desk@shop.test");
  await page.getByRole("button", { name: "Test and save" }).click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("Check the username and the password");

  await page.getByLabel("Password").fill(SMTP_LOGIN.password);
  await page.getByRole("button", { name: "Test and save" }).click();
  await page.getByRole("button", { name: "Test", exact: true }).click();
  await page.getByRole("button", { name: "Send", exact: true }).click();
  await expect.poll(() => mail.received).toMatchObject([{ recipients: [OWNER.email] }]);
  await mail.close();

  const { agent_id } = await workspace.call<{ agent_id: string }>("POST", "/configs", {
    name: "Desk",
    system_prompt: "Help.",
  });
  const content = TEMPLATE_STARTER.replace(/^to: .*/m, "to: ada@example.test").replace(
    "type: array,",
    "type: array, default: [],",
  );
  await workspace.call("PUT", `/agents/${agent_id}/files/templates/summary.html`, { content });
  await page.goto(`/agents/${agent_id}?tab=tools&tool=send_summary`);
  await page.getByLabel(/^topic/i).fill("<tea>");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.frameLocator("[title='The message']").getByText("what we agreed about <tea>")).toBeVisible();
});

test("connect a database, probe it once it is down, and disconnect it", async ({ page, workspace }) => {
  const folder = mkdtempSync(path.join(tmpdir(), "switchboard-e2e-"));
  loadSettings({ SWITCHBOARD_DATA_DIR: folder });
  const postgres = await startEmbeddedPostgres();
  const row = page.getByRole("listitem", { name: "shop" });
  try {
    await page.goto("/settings/databases");
    await page.getByRole("button", { name: "Connect a database" }).click();
    await page.getByLabel("Name").fill("shop");
    await page.getByLabel("URL").fill(postgres.url);
    await page.getByRole("button", { name: "Test and save" }).click();
    await expect(row).toContainText("Healthy");

    await row.getByRole("button", { name: "Change" }).click();
    await page.getByLabel("Allow queries that write").check();
    await page.getByRole("button", { name: "Test and save" }).click();
    await expect(row).toContainText("Reads and writes");
  } finally {
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  }

  await row.getByRole("button", { name: "Probe" }).click();
  await expect(row).toContainText("Unreachable");
  await row.getByRole("button", { name: "Disconnect" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Disconnect" }).click();
  await expect(page.getByText("Let agents read your data")).toBeVisible();
  expect(await workspace.call("GET", "/databases")).toMatchObject({ data: [] });
});
