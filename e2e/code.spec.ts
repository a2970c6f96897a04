import { saveFiles } from "./support/crm";
import { expect, test } from "./support/fixtures";

test("an admin trusts a code tool, sees that it has changed since, and withdraws the trust", async ({
  page,
  workspace,
}) => {
  const { agent_id } = await workspace.call("POST", "/configs", { name: "Shop", system_prompt: "Sell hats." });
  const saveHandler = (total) =>
    saveFiles(workspace, agent_id, { "tools/total/handler.ts": `export default () => ${total};` });
  await saveFiles(workspace, agent_id, { "tools/total/tool.json": { description: "Adds up." } });
  await saveHandler(1);
  const row = page.getByRole("row", { name: "total Shop" });
  async function choose(name) {
    await row.getByRole("button", { name }).click();
    await page.getByRole("dialog").getByRole("button", { name }).click();
  }

  await page.goto("/settings/code");
  await choose("Trust");
  await expect(row).toContainText("Trusted");

  await saveHandler(2);
  await page.reload();
  await expect(row).toContainText("Changed since");
  await choose("Withdraw");
  await expect(row).toContainText("Kept apart");

  await row.getByRole("link", { name: "total" }).click();
  await expect(page.getByText("export default () => 2;")).toBeVisible();
});
