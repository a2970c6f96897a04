import { once } from "node:events";
import { createServer } from "node:http";
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { libraryDocument } from "../testing/library-api";
import { expect, test as base } from "./support/fixtures";

const test = base.extend<{ agentId: string }>({
  agentId: async ({ workspace }, use) => use((await workspace.call("POST", "/agents", { template: "blank" })).id),
});

async function openDialog(page: Page, way: string) {
  await page.goto("/connections");
  await page.getByRole("button", { name: "Add connection" }).first().click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("radio", { name: way }).click();
  return dialog;
}

async function expectAccessible(page: Page) {
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
  const { violations } = await new AxeBuilder({ page }).include("[role=dialog]").analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test("a document is previewed, filtered and imported, and its drift is synced", async ({
  page,
  workspace,
  agentId,
}) => {
  const library = libraryDocument();
  const api = createServer((_request, response) => response.end(JSON.stringify(library)));
  await once(api.listen(0, "127.0.0.1"), "listening");
  const dialog = await openDialog(page, "Document");
  await dialog.getByLabel("Address").fill(`http://127.0.0.1:${api.address().port}/openapi.json`);
  await dialog.getByRole("button", { name: "Read the document" }).click();
  await dialog.getByRole("button", { name: "books", exact: true }).click();
  await expect(dialog.getByRole("list", { name: "Operations" })).not.toContainText("salaries");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Import 4 operations" }).click();

  await expect(page).toHaveURL(`/connections/${agentId}/library`);
  const card = page.getByRole("region", { name: "Document" });
  const sync = `/agents/${agentId}/connections/library/sync`;
  await expect.poll(() => workspace.call("GET", sync)).toMatchObject({ last_check: { status: "in_step" } });
  library.paths["/loans"] = { post: { tags: ["books"] } };
  await card.getByRole("button", { name: "Check now" }).click();
  await expect(card.getByRole("list", { name: "Drift" })).toContainText("AddedPOST /loans");
  await page.goto("/connections");
  await page.getByRole("link", { name: "Review" }).click();
  await card.getByRole("button", { name: "Sync" }).click();

  await expect(card).toContainText("In step");
  await expect(page.getByRole("region", { name: "Endpoints" })).toContainText("/loans");
  api.close().closeAllConnections();
});

test("a ready-made connection is added, overridden in one file, and removed whole", async ({
  page,
  workspace,
  agentId,
}) => {
  const dialog = await openDialog(page, "Ready-made");
  await dialog.getByRole("radio", { name: /Stripe/ }).click();
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Connect Stripe" }).click();

  await page.getByRole("button", { name: "View rules.md" }).click();
  await page.getByRole("button", { name: "Edit my own copy" }).click();

  await expect(page).toHaveURL(new RegExp(`/agents/${agentId}\\?tab=files`));
  await expect(page.getByText("Never ask for a card number.")).toBeVisible();
  await expect(page.getByRole("navigation", { name: "From packages" })).toContainText("1 of 4 overridden");

  await page.goto(`/connections/${agentId}/stripe`);
  await page.getByRole("button", { name: "Remove" }).click();
  await expect(dialog).toContainText("loses the package stripe and 1 file");
  await dialog.getByRole("button", { name: "Remove" }).click();
  await expect(page.getByText("No connections yet")).toBeVisible();
  expect(JSON.stringify(await workspace.call("GET", `/agents/${agentId}/tree`))).not.toContain("stripe");
});

test("an API and an MCP server are added by hand, and a name is not taken twice", async ({ page, agentId }) => {
  const dialog = await openDialog(page, "By hand");
  await dialog.getByLabel("Name").fill("crm");
  await dialog.getByLabel("Base URL").fill("https://crm.example");
  await dialog.getByLabel("Authentication").selectOption("bearer");
  await dialog.getByLabel("Endpoints").fill("POST /deals: Make a deal");
  await dialog.getByRole("button", { name: "Add connection" }).click();
  await expect(page.getByRole("listitem", { name: "POST /deals" })).toContainText("Asks first");
  await expect(page.getByRole("listitem", { name: "CRM_TOKEN" })).toBeVisible();

  await openDialog(page, "MCP");
  await dialog.getByLabel("Name").fill("crm");
  await dialog.getByLabel("URL").fill("https://mcp.example/mcp");
  await dialog.getByRole("button", { name: "Add server" }).click();
  await expect(dialog.getByRole("alert")).toContainText("already has a connection named crm");
  await dialog.getByLabel("Name").fill("notes");
  await dialog.getByRole("button", { name: "Add server" }).click();
  await expect(page).toHaveURL(`/connections/${agentId}/notes`);
});
