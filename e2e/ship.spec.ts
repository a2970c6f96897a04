import type { Page } from "@playwright/test";
import { expect } from "./support/fixtures";
import { Playground, test } from "./support/playground";

/** Opens a set in the playground from its service's page, and checks the reply. */
async function expectSetToSay(page: Page, serviceId: string, set: string, reply: string) {
  await page.goto(`/services/${serviceId}`);
  await page.getByRole("link", { name: `Try ${set}`, exact: true }).click();
  const playground = new Playground(page);
  await playground.send("Hello");
  await expect(playground.turn(1)).toContainText(reply);
}

test("an edit shows on edge alone, reaches release by a promotion, and is rolled back", async ({
  page,
  workspace,
  model,
}) => {
  model.reply(({ messages }) => ({ text: `I was told: ${messages[0].content}` }));
  const { id, agent_id } = await workspace.call<{ id: string; agent_id: string }>("POST", "/configs", {
    name: "Shop",
    system_prompt: "Be formal.",
    model_config: { provider: "openai-compatible", model: "stand-in", baseUrl: model.url },
  });

  await page.goto("/services");
  await expect(page.getByRole("row", { name: "Shop" })).toContainText("Edits are live");
  await page.getByRole("link", { name: "Shop" }).click();
  await page.getByRole("button", { name: "Pin release" }).click();
  await expect(page.getByText("Edits are live")).toBeHidden();

  await page.goto(`/agents/${agent_id}?tab=files`);
  await page.getByRole("textbox", { name: "prompt.md" }).fill("Be playful.");
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect(page.getByText("Saved as version 2")).toBeVisible();

  await expectSetToSay(page, id, "edge", "Be playful.");
  await expectSetToSay(page, id, "release", "Be formal.");

  await page.goto(`/services/${id}`);
  await page.getByRole("button", { name: "Promote edge" }).click();
  const preview = page.getByRole("dialog", { name: "Promote" });
  await expect(preview).toContainText(/Be formal\..*Be playful\./);
  await preview.getByRole("button", { name: "Promote to release" }).click();
  await expect(preview).toBeHidden();
  await expectSetToSay(page, id, "release", "Be playful.");

  await page.goto(`/services/${id}?tab=history`);
  await page.getByRole("button", { name: "Roll back to version 1" }).click();
  await expect(page.getByRole("table", { name: "History" }).getByRole("row")).toContainText([
    "What",
    /Rolled release back.*version 2 → version 1.*Owner/,
    "Promoted edge to release",
    "Pinned release",
    "Created the service",
  ]);
  await expectSetToSay(page, id, "release", "Be formal.");
});

test("tags and the catalogue decide what a set's form and a promotion allow", async ({ page, workspace }) => {
  const { id } = await workspace.call("POST", "/configs", { name: "Line", system_prompt: "Be brief." });
  const dialog = page.getByRole("dialog");

  await page.goto("/settings/catalogue");
  await page.getByRole("button", { name: "Add a model" }).click();
  await page.getByRole("textbox", { name: "Name or pattern" }).last().fill("swift-*");
  await page.getByRole("checkbox", { name: "Voice-optimised" }).last().check();
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("button", { name: "Restore defaults" })).toBeVisible();

  await page.goto(`/services/${id}?tab=settings`);
  await page.getByRole("checkbox", { name: "production" }).check();
  await page.getByRole("checkbox", { name: "voice" }).check();
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByRole("tab", { name: "Version sets" }).click();
  await expect(page.getByRole("list", { name: "Health" })).toContainText("has no preview set");

  await page.getByRole("button", { name: "New set" }).click();
  await dialog.getByLabel("Name", { exact: true }).fill("test");
  await dialog.getByLabel("Main model: provider").selectOption("OpenAI");
  await dialog.getByLabel("Main model: name").fill("slow-1");
  await expect(dialog.getByRole("list", { name: "Rules" })).toContainText(/needs it pinned.*slow-1.*voice-optimised/);
  await expect(dialog.getByRole("button", { name: "Create set" })).toBeDisabled();

  await dialog.getByLabel("Main model: name").fill("swift-1");
  await dialog.getByLabel("Pin whatever follows the latest").check();
  await dialog.getByRole("button", { name: "Create set" }).click();

  await page.getByRole("button", { name: "Promote test" }).click();
  await dialog.getByLabel("To", { exact: true }).selectOption("release");
  await expect(dialog.getByRole("list", { name: "Rules" })).toContainText("needs a preview set");
  await expect(dialog.getByRole("button", { name: "Promote to release" })).toBeDisabled();
  await dialog.getByLabel("To", { exact: true }).selectOption("preview (new)");
  await dialog.getByRole("button", { name: "Promote to preview" }).click();

  await page.getByRole("button", { name: "Delete" }).click();
  await dialog.getByRole("button", { name: "Delete" }).click();
  await expect(page.getByRole("columnheader")).toContainText(["edge", "preview", "release"]);
  await expect(page.getByRole("link", { name: "Try test" })).toBeHidden();
});

test("saving a service's settings keeps what someone else changed meanwhile", async ({ page, workspace }) => {
  const { id } = await workspace.call("POST", "/configs", { name: "Line", system_prompt: "Be brief." });
  await page.goto(`/services/${id}?tab=settings`);
  await page.getByLabel("Description").fill("Mine.");
  await workspace.call("PATCH", `/services/${id}`, { tags: ["economy"] });

  await page.getByRole("button", { name: "Save" }).click();

  await expect(page.getByRole("checkbox", { name: "economy" })).toBeChecked();
  expect(await workspace.call("GET", `/services/${id}`)).toMatchObject({ description: "Mine.", tags: ["economy"] });
});
