import { startOpenAi } from "../testing/wire/openai";
import { browserTest as test, expect, OWNER, signIn } from "./support/fixtures";
import { Playground } from "./support/playground";
import { startProduct } from "./support/product";

test("a new user gets from the printed link to an agent on a real model", async ({ page }) => {
  const product = await startProduct();
  const model = await startOpenAi();
  const playground = new Playground(page);

  try {
    await test.step("without the link, the console says where it is", async () => {
      await page.goto(product.url);
      await expect(page.getByRole("heading", { name: "Open the link in your terminal" })).toBeVisible();
    });

    await test.step("the link makes the owner, who lands beside the example", async () => {
      await page.goto(product.setupLink);
      await page.getByLabel("Name").fill(OWNER.name);
      await page.getByLabel("Email").fill(OWNER.email);
      await page.getByLabel("Password").fill(OWNER.password);
      await page.getByRole("button", { name: "Create account" }).click();
      await expect(page.getByRole("link", { name: "Clinic front desk" })).toBeVisible();
      await expect(page.getByText("it is no language model")).toBeVisible();
    });

    await test.step("with no key, the example answers from its knowledge and uses a tool", async () => {
      await page.getByRole("link", { name: "Try it" }).click();
      await page.getByRole("button", { name: "Are you open on Saturdays?" }).click();
      await expect(playground.turn(1).locator(".markdown")).toContainText("Saturday", { timeout: 90_000 });
      await playground.send("What time is it now?");
      await expect(playground.turn(2).getByRole("button", { name: /get_current_time.*Done/ })).toBeVisible();
    });

    await test.step("a key that the provider refuses is reported", async () => {
      model.reply(() => ({ status: 401, text: "That key is unknown." }));
      await page.getByRole("link", { name: "Connect a model" }).click();
      await page.getByRole("listitem", { name: "OpenAI-compatible" }).getByRole("button", { name: "Connect" }).click();
      await page.getByLabel("Base URL").fill(model.url);
      await page.getByLabel("API key").fill("wrong-key");
      await page.getByLabel("Model", { exact: true }).fill("stand-in");
      await page.getByRole("button", { name: "Test and save" }).click();
      await expect(page.getByRole("dialog").getByRole("alert")).toContainText("nothing was saved");
      expect((await (await page.request.get(`${product.url}/api/v1/secrets`)).json()).data).toEqual([]);
    });

    await test.step("a good key switches the example to that model", async () => {
      model.reply(() => ({ text: "A real model speaks." }));
      await page.getByLabel("API key").fill("pasted-key");
      await page.getByRole("button", { name: "Test and save" }).click();
      await expect(page.getByRole("dialog")).toBeHidden();
      await page.goBack();
      await playground.send("And on Sundays?");
      await expect(playground.turn(3)).toContainText("A real model speaks.");
      expect(model.requests.at(-1)?.headers.authorization).toBe("Bearer pasted-key");
    });

    await test.step("the link works once, and the password from then on", async () => {
      await page.getByRole("button", { name: "Account:" }).click();
      await page.getByRole("menuitem", { name: "Sign out" }).click();
      await page.waitForURL(/\/login/);
      await page.goto(product.setupLink);
      await expect(page.getByRole("heading", { name: "This link has been used" })).toBeVisible();

      await page.goto(`${product.url}/settings/keys`);
      await signIn(page, { ...OWNER, password: "not the password" });
      await expect(page.getByText("do not match an account")).toBeVisible();
      await signIn(page, OWNER);
      await expect(page).toHaveURL(`${product.url}/settings/keys`);
    });
  } finally {
    await Promise.all([product.stop(), model.close()]);
  }
});
