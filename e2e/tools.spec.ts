import type { Page } from "@playwright/test";
import { connect, saveFiles, test as base, TOKEN } from "./support/crm";
import { expect } from "./support/fixtures";

const test = base.extend<{ agentId: string }>({
  agentId: async ({ workspace, crm }, use) => {
    const config = { name: "Shop", system_prompt: "Sell hats." };
    const { agent_id } = await workspace.call<{ agent_id: string }>("POST", "/configs", config);
    await connect(workspace, agent_id, crm);
    await use(agent_id);
  },
});

async function saveSecret(page: Page, fields: Record<string, string>) {
  const dialog = page.getByRole("dialog");
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label, { exact: true }).fill(value);
  await dialog.getByRole("button", { name: "Save secret" }).click();
  await expect(dialog).toBeHidden();
}

test("a connection is probed until it is healthy, and its last result is kept", async ({ page, agentId }) => {
  await page.goto(`/connections?agent=${agentId}`);
  const row = page.getByRole("row", { name: /crm/ });
  const peek = page.getByRole("complementary", { name: "Preview" });
  await page.getByRole("button", { name: "Probe all" }).click();
  await row.getByText("Misconfigured").click();
  await expect(peek.getByRole("link", { name: "Settings → Secrets" })).toHaveAttribute("href", "/settings/secrets");
  await expect(peek.getByRole("listitem", { name: "POST /deals" })).toContainText(
    /above 10,000.*Needs review.*Asks first/,
  );
  await expect(peek).toContainText("Deal.ssnNever retrieved");

  for (const [value, result] of [
    ["a wrong token", "Auth failed"],
    [TOKEN, "Healthy"],
  ]) {
    await peek.getByRole("listitem", { name: "CRM_TOKEN" }).getByRole("button").click();
    await saveSecret(page, { Value: value });
    await expect(peek).toContainText("have changed since");
    await peek.getByRole("button", { name: "Probe" }).click();
    await expect(row).toContainText(result);
  }

  await page.reload();
  await page.getByRole("button", { name: "Healthy 1" }).click();
  await expect(row).toBeVisible();
  await page.getByRole("button", { name: "Unreachable 0" }).click();
  await expect(page.getByText("No connection matches")).toBeVisible();
});

test("secrets are set and deleted, for the workspace and for a scope, and are never shown", async ({
  page,
  workspace,
  agentId,
}) => {
  await page.goto("/settings/secrets");
  const token = page.getByRole("row", { name: /CRM_TOKEN/ });
  await expect(token.getByRole("link", { name: "Shop" })).toHaveAttribute("href", `/agents/${agentId}`);
  await token.getByRole("button", { name: "Add" }).click();
  await saveSecret(page, { Value: TOKEN });
  await expect(token).toContainText("just now");

  await page.getByRole("button", { name: "Add for a scope" }).click();
  await saveSecret(page, { Scope: "acme/7", Name: "MAIL_KEY", Value: "the-key-of-acme" });
  expect(await workspace.call("GET", "/secrets?scope_id=acme%2F7")).toMatchObject({ data: [{ name: "MAIL_KEY" }] });
  expect(await page.content()).not.toMatch(new RegExp(`${TOKEN}|the-key-of-acme`));

  await page
    .getByRole("row", { name: /MAIL_KEY/ })
    .getByRole("button", { name: "Delete" })
    .click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("No scope has a secret")).toBeVisible();
});

test("the tester reads from an endpoint, holds a write back, and makes it once approved", async ({
  page,
  workspace,
  agentId,
  crm,
}) => {
  await workspace.call("PUT", "/secrets/CRM_TOKEN", { value: TOKEN });
  await page.goto(`/connections/${agentId}/crm`);
  await page.getByRole("link", { name: "Test GET /deals/{id}" }).click();
  const result = page.getByRole("region", { name: "Result" });
  await page.getByLabel("id", { exact: true }).fill("7");
  await page.keyboard.press("Enter");
  await expect(result).toContainText("asked_for/deals/7");
  await expect(result).not.toContainText("078-05-1120");

  await page.getByLabel("Operation").selectOption("POST /deals");
  await page.getByLabel("title").fill("Hats");
  await page.getByLabel("amount").fill("20000");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(result.getByRole("region", { name: "Blocked side effects" })).toContainText("POST /deals");
  await expect(result.getByRole("status")).toContainText("Held back");

  await page.getByLabel("Dry run").uncheck();
  await page.getByRole("button", { name: "Run for real" }).click();
  await expect(result).toContainText("Needs approval");
  expect(crm.deals).toEqual([]);
  await page.getByLabel("amount").fill("99999");
  await result.getByRole("button", { name: "Approve and run" }).click();
  await expect(result.getByText("Done", { exact: true })).toBeVisible();
  expect(crm.deals).toEqual([{ title: "Hats", amount: 20000 }]);
});

test("a new code tool starts in the editor, and its form follows its schema", async ({
  page,
  workspace,
  agentId,
  crm,
}) => {
  await workspace.call("PUT", "/secrets/CRM_TOKEN", { value: TOKEN });
  await page.goto(`/agents/${agentId}?tab=tools`);
  await page.getByRole("button", { name: "New", exact: true }).click();
  await page.getByRole("menuitem", { name: "TypeScript tool" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("Bulk order");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("textbox", { name: "tools/bulk_order/handler.ts" })).toContainText("Hello");
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page.getByRole("main").getByText("Version 5", { exact: true })).toBeVisible();
  await page.getByRole("tab", { name: "Tools" }).click();
  await page.getByRole("button", { name: /^bulk_order/ }).click();
  await page.getByLabel("name", { exact: true }).fill("Acme");
  await page.keyboard.press("Enter");
  const result = page.getByRole("region", { name: "Result" });
  await expect(result).toContainText(/Hello, Acme.*Greeting Acme/);

  const line = { type: "object", properties: { size: { enum: ["S", "L"] }, count: { type: "integer" } } };
  await saveFiles(workspace, agentId, {
    "tools/bulk_order/tool.json": {
      description: "Orders many hats.",
      parameters: { type: "object", properties: { lines: { type: "array", items: line } }, required: ["lines"] },
      writes: false,
    },
    "tools/bulk_order/handler.ts": `export default async (params, ctx) => {
      await ctx.request("crm", "/deals", { method: "POST", data: { title: "Hats" } });
      return JSON.stringify([params, ctx.scopeId, ctx.context]);
    }`,
  });
  await page.reload();
  for (const [index, count] of ["1", "2"].entries()) {
    await page.getByRole("button", { name: "Add to lines" }).click();
    await page.getByLabel("count").nth(index).fill(count);
  }
  await page.getByRole("button", { name: "Remove lines #1" }).click();
  await page.getByLabel("size").selectOption("L");
  await page.getByRole("button", { name: "Scope and context" }).click();
  await page.getByLabel("Scope", { exact: true }).fill("acme");
  await page.getByRole("button", { name: "Add a value" }).click();
  await page.keyboard.type("plan");
  await page.getByLabel("Value").fill("gold");
  await page.keyboard.press("Enter");

  await expect(result).toContainText('[{"lines":[{"count":2,"size":"L"}]},"acme",{"plan":"gold"}]');
  await expect(result.getByRole("region", { name: "Sub-calls" })).toContainText(/request crm POST \/deals.*Held back/);
  expect(crm.deals).toEqual([]);
});
