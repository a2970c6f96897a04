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
  await workspace.call("POST", "/configs", { name: "Shop", system_prompt: "Sell hats.", tools_config: ["echo"] });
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
  await expect(page.getByRole("region", { name: "About" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Delete" })).toBeHidden();
  await page.getByRole("tab", { name: "Files" }).click();
  await expect(page.getByRole("textbox", { name: "prompt.md" })).toHaveText("Sell hats.");
  await expect(page.getByRole("textbox", { name: "prompt.md" })).not.toBeEditable();
  await expect(page.getByRole("button", { name: /^(Save|New|Rename|Delete)/ })).toHaveCount(0);
  await page.getByRole("tab", { name: "Tools" }).click();
  await expect(page.getByText("Admins and owners can test a tool here")).toBeVisible();
  await expect(page.getByRole("button", { name: /^(Run|New|Connect)/ })).toHaveCount(0);

  await page.goto("/settings/keys");
  await expect(page.getByText("The viewer role cannot change these settings")).toBeVisible();
  await expect(page.getByRole("navigation", { name: "Settings" }).getByRole("link")).toHaveText([
    "General",
    "Members",
    "Model catalogue",
    "Telephone",
  ]);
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

test("disconnecting the default model's provider brings builtin back", async ({ page, workspace }) => {
  await workspace.call("PUT", "/secrets/OPENAI_COMPATIBLE_BASE_URL", { value: "http://127.0.0.1/never-called" });
  await page.goto("/settings/models");
  const defaultModel = page.getByRole("region", { name: "Default model" });
  await defaultModel.getByLabel("Provider").selectOption("OpenAI-compatible");
  await defaultModel.getByLabel("Model").fill("small");
  await defaultModel.getByRole("button", { name: "Save" }).click();
  await expect(defaultModel).toContainText("Now: openai-compatible / small");

  await page.getByRole("button", { name: "Disconnect" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Disconnect" }).click();

  await expect(defaultModel).toContainText("Now: builtin");
  expect(await workspace.call("GET", "/secrets")).toMatchObject({ data: [] });
});

test("a member's role can be changed, and the member removed", async ({ page, workspace, request }) => {
  const { url } = await workspace.call<{ url: string }>("POST", "/invitations", {
    email: "dev@example.com",
    role: "developer",
  });
  const token = new URL(url).searchParams.get("token");
  await expect(
    await request.post("/api/v1/join", { data: { token, name: "Colleague", password: "a long password" } }),
  ).toBeOK();

  await page.goto("/settings/members");
  await page.getByLabel("Role of Colleague").selectOption("Admin");
  await expect(page.getByText("Colleague now has the admin role.")).toBeVisible();

  await page.getByRole("button", { name: "Remove" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await workspace.call("GET", "/members")).toMatchObject({ data: [{ role: "owner" }] });
});
