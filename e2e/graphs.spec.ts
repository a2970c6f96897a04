import type { Locator, Page } from "@playwright/test";
import { STARTER_GRAPH } from "../components/graphs/starter-graph";
import { expect } from "./support/fixtures";
import { Playground, test } from "./support/playground";

function stateOn(page: Page, name: string): Locator {
  return page.getByRole("application", { name: "Graph canvas" }).getByRole("button", { name: new RegExp(`^${name},`) });
}

async function dragExit(page: Page, from: string, to: string): Promise<void> {
  await stateOn(page, from).hover();
  const port = stateOn(page, from).locator("..").getByTitle("Drag to a state");
  await port.hover();
  await page.mouse.down();
  const target = await stateOn(page, to).boundingBox();
  if (!target) throw new Error(`${to} is not drawn.`);
  await page.mouse.move(target.x + 30, target.y + target.height / 2, { steps: 5 });
  await page.mouse.up();
}

test("an edit on the canvas lands in graph.yaml, and a problem is shown on its state", async ({ page, workspace }) => {
  const { agent_id } = await workspace.call<{ agent_id: string }>("POST", "/configs", {
    name: "Shop",
    system_prompt: "Help.",
  });
  const written = `# Written by hand.\n${STARTER_GRAPH}`;
  await workspace.call("PUT", `/agents/${agent_id}/files/graph.yaml`, { content: written });
  await page.goto(`/agents/${agent_id}?tab=graph`);
  const form = page.getByRole("complementary", { name: "State" });
  const problems = page.getByRole("list", { name: "Problems in the graph" });

  await page.getByRole("button", { name: "Add state" }).click();
  await page.getByRole("menuitem", { name: "Annotation" }).click();
  await expect(form.getByLabel("Name")).toBeFocused();
  await page.keyboard.type("calm_down\n");
  await form.getByLabel("Note").pressSequentially("They are upset: be gentle.");
  await form.getByLabel("Next state").selectOption("help");

  await expect(stateOn(page, "calm_down")).toHaveAccessibleName(/1 problem/);
  await expect(problems).toContainText('"calm_down" is unreachable');

  await dragExit(page, "welcome", "calm_down");
  await expect(form.getByLabel("Condition of exit 2")).toBeFocused();
  await page.keyboard.type("The user is upset.");
  await expect(problems).toBeHidden();

  await stateOn(page, "help").press("Enter");
  await page.keyboard.press("Delete");
  await expect(page.getByRole("dialog")).toContainText("No path will lead to goodbye.");
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(stateOn(page, "help")).toBeHidden();
  await page.keyboard.press("ControlOrMeta+z");

  await stateOn(page, "help").click();
  await form.getByLabel("Name").fill("assist");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: /^Save/ }).click();

  const expected =
    written
      .replace("next_state: help\n", "$&      - description: The user is upset.\n        next_state: calm_down\n")
      .replaceAll(": help\n", ": assist\n") +
    '\n  - name: calm_down\n    type: annotation\n    inner_thought: "They are upset: be gentle."\n    next_state: assist\n';
  await expect
    .poll(() => workspace.call("GET", `/agents/${agent_id}/files/graph.yaml`))
    .toMatchObject({ content: expected });
});

test("a stand-alone graph survives broken text, a reload and a rival's save, and goes back to a version", async ({
  page,
  workspace,
}) => {
  await page.goto("/graphs");
  await page.getByRole("button", { name: "New graph" }).first().click();
  await page.getByLabel("Name").fill("Triage");
  await page.getByRole("button", { name: "Create graph" }).click();
  await expect(stateOn(page, "welcome")).toBeVisible();
  const versions = `${new URL(page.url()).pathname}/versions`;

  await page.getByRole("radio", { name: "YAML" }).click();
  await page.getByRole("textbox", { name: "graph.yaml" }).fill("states: [half a thought");
  await page.getByRole("radio", { name: "Canvas" }).click();
  await page.getByRole("button", { name: "Mend the YAML" }).click();
  await expect(page.getByRole("textbox", { name: "graph.yaml" })).toContainText("states: [half a thought");
  await page.getByRole("button", { name: "Undo" }).click();
  await page.getByRole("radio", { name: "Canvas" }).click();

  await page.getByLabel("Description").fill("Mine.");
  page.once("dialog", (dialog) => dialog.accept());
  await page.reload();
  await expect(page.getByLabel("Description")).toHaveValue("Mine.");
  await workspace.call("POST", versions, { content: STARTER_GRAPH.replace("kindly", "their way") });
  await page.keyboard.press("ControlOrMeta+s");
  await page.getByRole("button", { name: "Save version" }).click();
  await expect(page.getByRole("dialog")).toContainText("saved version 2 while you were editing");
  await expect(page.getByRole("region", { name: "Changes" })).toContainText("Mine.");
  await page.getByRole("button", { name: "Save version" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(stateOn(page, "goodbye")).toContainText("their way");

  await page.getByRole("tab", { name: "History" }).click();
  await expect(page.getByRole("region", { name: "Changes" })).toContainText("Mine.");
  await page.getByRole("button", { name: /^Version 2/ }).click();
  await page.getByRole("button", { name: "Restore" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Restore" }).click();
  await expect(page.getByRole("button", { name: /^Version 4.*Restored version 2/ })).toBeVisible();
  await page.getByRole("tab", { name: "Editor" }).click();
  await expect(page.getByLabel("Description")).toHaveValue("");
});

test("the clinic's booking flow is walked in the playground, with the current state lit", async ({
  page,
  workspace,
}) => {
  const clinic = await workspace.call("POST", "/agents", { template: "clinic-front-desk" });
  await page.goto("/playground");
  const playground = new Playground(page);
  const lit = page.locator("[aria-current=step]");
  const path = page.getByRole("status", { name: "Path" });
  await expect(stateOn(page, "front_desk")).toBeVisible();
  await expect(lit).toHaveCount(0);

  await playground.send("I'd like to book a check-up next Tuesday at 10 am");
  await expect(lit).toHaveText("take_details", { timeout: 90_000 });
  await expect(playground.turn(1)).toContainText("The caller wants an appointment.");
  await expect(page.getByRole("region", { name: "Current state" })).toContainText("Collect the patient's name");

  await playground.send("My name is Dana Reyes");
  await page.getByLabel("Result of request_appointment").fill('{"status": "confirmed"}');
  await page.getByRole("button", { name: "Send result" }).click();
  await expect(lit).toHaveText("booked");
  await expect(path).toHaveText(/Turn 3.*take_details.*check_result.*booked/);
  await playground
    .turn(1)
    .getByRole("button", { name: /^Turn 1/ })
    .click();
  await expect(path).toHaveText(/Turn 1.*front_desk.*start_booking.*take_details/);

  await page.getByRole("tab", { name: "Turns" }).click();
  await expect(playground.detail.getByRole("button", { name: /^Exit check in front_desk/ })).toBeVisible();
  await playground.detail.getByRole("tab", { name: "Prompt" }).click();
  await expect(playground.detail.getByLabel("Model call").locator(":checked")).toHaveText(/builtin$/);

  await workspace.call("PUT", `/agents/${clinic.id}/files/prompt.md`, { content: "Be brief." });
  await page.reload();
  await expect(page.getByText("A new one would get agent version 2.")).toBeVisible();

  await playground.send("No, that's all. Goodbye!");
  await expect(lit).toHaveText("goodbye");
  await expect(page.getByText("This conversation has ended.")).toBeVisible();
  await expect(playground.box).toBeHidden();
  await page.getByRole("button", { name: "Start a new one" }).click();

  await playground.send("Are you open on Saturdays?");
  await expect(playground.turn(1)).toBeVisible();
  await page.getByLabel("Version set").selectOption("release");
  await expect(playground.transcript).toBeHidden();
  await expect(lit).toHaveCount(0);
});
