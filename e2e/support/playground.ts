import type { Locator, Page } from "@playwright/test";
import { startOpenAi, type OpenAiStandIn } from "../../testing/wire/openai";
import { expect, test as base } from "./fixtures";

export class Playground {
  readonly box: Locator;
  readonly transcript: Locator;
  readonly turnList: Locator;
  readonly detail: Locator;

  constructor(readonly page: Page) {
    this.box = page.getByRole("textbox", { name: "Message" });
    this.transcript = page.getByRole("log", { name: "Conversation" });
    this.turnList = page.getByRole("list", { name: "Turns" });
    this.detail = page.getByRole("region", { name: "Turn detail" });
  }

  async send(message: string): Promise<void> {
    await expect(this.page.getByRole("button", { name: "Send", exact: true })).toBeVisible();
    await this.box.fill(message);
    await this.box.press("Enter");
  }

  /** A turn that has closed. */
  turn(number: number): Locator {
    return this.transcript.getByRole("article", { name: `Turn ${number}`, exact: true });
  }

  chooseMode(name: string): Promise<void> {
    return this.page.getByRole("radio", { name }).click();
  }
}

/** `playground` is open on a new agent, for which `model` answers. */
export const test = base.extend<{ model: OpenAiStandIn; playground: Playground }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  model: async ({}, use) => {
    const model = await startOpenAi();
    await use(model);
    await model.close();
  },

  playground: async ({ page, workspace, model }, use) => {
    await workspace.call("POST", "/configs", {
      name: "Shop",
      system_prompt: "You help {customer}, who is on the {context.plan} plan.",
      model_config: { provider: "openai-compatible", model: "stand-in", baseUrl: model.url, retries: 0 },
      tools_config: ["echo", "look_up_order"],
    });
    await page.goto("/playground");
    await use(new Playground(page));
  },
});

/** Makes the model say "One " and then wait, until the function that this returns is called. */
export function holdAfterFirstWord(model: OpenAiStandIn): () => void {
  let release = () => {};
  const hold = new Promise<void>((resolve) => (release = resolve));
  model.reply(() => ({ text: "One two three.", hold }));
  return release;
}
