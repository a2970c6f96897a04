import { saveFiles } from "./support/crm";
import { expect, test } from "./support/fixtures";

test("an admin lends one scope's rows to another, and takes them back", async ({ page, workspace }) => {
  const config = { name: "Shop", system_prompt: "Sell hats." };
  const { agent_id } = await workspace.call<{ agent_id: string }>("POST", "/configs", config);
  await saveFiles(workspace, agent_id, {
    "connections/crm/spec.json": { baseUrl: "https://crm.example" },
    "connections/crm/access.json": {
      rowScoping: { Deal: { owner_id: { type: "field_match", userContextField: "userId" } } },
      delegations: { enabled: true, maxDurationDays: 7, escalateConfirm: true },
    },
  });
  await page.goto(`/connections/${agent_id}/crm`);
  const card = page.getByRole("region", { name: "Delegations" });
  const dialog = page.getByRole("dialog");

  await card.getByRole("button", { name: "Delegate" }).click();
  await dialog.getByLabel("Lender's scope").fill("lee");
  await dialog.getByLabel("Borrower's scope").fill("kim");
  await dialog.getByLabel("Lender's userId").fill("42");
  await dialog.getByRole("button", { name: "Delegate" }).click();

  const row = card.getByRole("row", { name: /lee.*kim/ });
  await expect(row).toContainText("active");
  expect(await workspace.call("GET", `/agents/${agent_id}/connections/crm/delegations`)).toMatchObject({
    data: [{ from_scope_id: "lee", to_scope_id: "kim", context: { userId: "42" } }],
  });

  await row.getByRole("button", { name: "Revoke" }).click();
  await dialog.getByRole("button", { name: "Revoke" }).click();
  await expect(row).toContainText("revoked");
});
