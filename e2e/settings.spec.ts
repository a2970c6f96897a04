import { expect, test } from "./support/fixtures";

test("a key is shown once, works, and stops working when revoked", async ({ page, workspace, request }) => {
  await page.goto("/settings/keys");
  await page.getByRole("button", { name: "New key" }).click();
  await page.getByLabel("Name").fill("Backend");
  await page.getByLabel("Expires").selectOption("In 30 days");
  await page.getByRole("button", { name: "Create key" }).click();
  const key = await page.getByRole("figure", { name: "API key" }).locator("pre").innerText();
  await page.getByRole("button", { name: "Done" }).click();

  await expect(page.getByRole("row", { name: "Backend" })).toContainText(key.slice(-4));
  await expect(page.getByText(key)).toHaveCount(0);
  const useKey = () => request.get("/api/v1/workspace", { headers: { "X-API-Key": key } });
  expect(await (await useKey()).json()).toMatchObject({ id: workspace.id });

  await page.getByRole("button", { name: "Revoke" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Revoke" }).click();
  await expect(page.getByRole("row", { name: "Backend" })).toContainText("revoked");
  expect((await useKey()).status()).toBe(401);
});

test("an invited viewer can read, and is offered nothing else", async ({ page, context, workspace }) => {
  await workspace.call("POST", "/configs", { name: "Shop", system_prompt: "Sell hats." });
  await page.goto("/settings/members");
  await page.getByRole("button", { name: "Invite" }).click();
  await page.getByLabel("Email").fill("viewer@example.com");
  await page.getByRole("dialog").getByLabel("Role").selectOption("Viewer");
  await page.getByRole("button", { name: "Create link" }).click();
  const link = await page.getByRole("figure", { name: "Invitation link" }).locator("pre").innerText();

  await page.goto(link);
  await context.clearCookies();
  await page.getByLabel("Name").fill("Reader");
  await page.getByLabel("Password").fill("another long password");
  await page.getByRole("button", { name: "Join workspace" }).click();

  await expect(page.getByRole("link", { name: "Shop" })).toBeVisible();
  await expect(page.getByText(/New agent|Try it|Playground|Connect a model/)).toHaveCount(0);
  await page.getByRole("link", { name: "Shop" }).click();
  await expect(page.getByText("Sell hats.")).toBeVisible();
  await expect(page.getByRole("button", { name: "Delete" })).toBeHidden();

  await page.goto("/settings/keys");
  await expect(page.getByText("The viewer role cannot change these settings")).toBeVisible();
  await expect(page.getByRole("navigation", { name: "Settings" }).getByRole("link")).toHaveText(["General", "Members"]);
});

test("end-user tokens can be turned on, and the secret is not shown again", async ({ page, workspace }) => {
  await page.goto("/settings/tokens");
  await page.getByRole("radio", { name: "Shared secret" }).click();
  await page.getByLabel("Signing secret").fill("s".repeat(32));
  await page.getByLabel("Issuer").fill("our-app");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("On", { exact: true })).toBeVisible();

  await page.reload();
  await expect(page.getByLabel("Signing secret")).toBeEmpty();
  expect(await workspace.call("GET", "/workspace/token-settings")).toMatchObject({
    method: "secret",
    issuer: "our-app",
  });
});
