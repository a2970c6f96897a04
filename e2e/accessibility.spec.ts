import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { STARTER_GRAPH } from "../components/graphs/starter-graph";
import { approvalCards, connect, dealMaker, test, TOKEN } from "./support/crm";
import { expect } from "./support/fixtures";
import { speechAt } from "./support/voice";

const PAGES = [
  "/",
  "/agents",
  "/graphs",
  "/scribe",
  "/live",
  "/api-reference?topic=POST /configs",
  "/login",
  "/settings",
].concat(
  [
    "models",
    "secrets",
    "catalogue",
    "speech",
    "telephone",
    "databases",
    "email",
    "code",
    "keys",
    "members",
    "tokens",
    "mcp",
  ].map((name) => `/settings/${name}`),
);

/** Checks the page in both themes. Only colours differ between them, so the second pass looks at those alone. */
async function expectNoSeriousFault(page: Page) {
  await expect(page.getByRole("heading", { level: 1, includeHidden: true })).toBeVisible();
  await expect(page.getByRole("status", { name: "Loading" })).toHaveCount(0);

  // Describing every element that passes takes axe longer than checking it.
  const axe = () => new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  await page.emulateMedia({ colorScheme: "light", reducedMotion: "reduce" });
  const light = await axe().analyze();
  await page.emulateMedia({ colorScheme: "dark" });
  const dark = await axe().withRules("color-contrast").analyze();

  const serious = [...light.violations, ...dark.violations].filter(
    ({ impact }) => impact === "serious" || impact === "critical",
  );
  expect
    .soft(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      page.url(),
    )
    .toEqual([]);
}

test("the playground and a service have no serious accessibility fault, in light or dark", async ({
  page,
  playground,
  model,
}) => {
  model.reply(() => ({ text: "Let me look.", toolCalls: [{ name: "look_up_order", arguments: { order: 17 } }] }));
  await playground.chooseMode("WebSocket");
  await playground.send("Where is my order?");
  await playground.turn(1).getByText("Let me look.").click();
  await expectNoSeriousFault(page);

  await playground.detail.getByRole("link", { name: "Version 1" }).click();
  await expect(page.getByRole("region", { name: "Secrets" })).toBeVisible();
  await expectNoSeriousFault(page);

  await page.goto("/services");
  await expectNoSeriousFault(page);
  await page.getByRole("link", { name: "Shop" }).click();
  await expect(page.getByRole("table", { name: "Version sets" })).toBeVisible();
  await expectNoSeriousFault(page);
  await page.getByRole("button", { name: "Promote edge" }).click();
  await expect(page.getByRole("button", { name: "Promote to release" })).toBeEnabled();
  await expectNoSeriousFault(page);
});

test("nor has any other page of the sidebar or the settings", async ({ page, workspace }) => {
  await workspace.call("POST", "/configs", { name: "Shop", system_prompt: "Sell hats." });
  for (const path of PAGES) {
    await page.goto(path);
    await expectNoSeriousFault(page);
  }
});

test("nor has any tab of an agent", async ({ page, workspace }) => {
  const { id } = await workspace.call("POST", "/agents", { template: "shop-support" });
  await workspace.call("PUT", `/agents/${id}/files/prompt.md`, { content: "You help customers. Today is {date}." });

  await page.goto(`/agents/${id}?tab=voice`);
  await page.getByRole("button", { name: "Add a transfer" }).click();
  await expectNoSeriousFault(page);

  await page.goto(`/agents/${id}?tab=files&file=switchboard.json`);
  await page.getByRole("textbox", { name: "switchboard.json" }).fill('{ "name": 5 }');
  await expect(page.getByRole("list", { name: "Problems" })).toBeVisible();
  await expectNoSeriousFault(page);
  for (const name of ["Prompt", "History"]) {
    await page.getByRole("tab", { name }).click();
    await expectNoSeriousFault(page);
  }
});

test("nor have connections, the tool tester and an approval", async ({ page, workspace, playground, model, crm }) => {
  const { data } = await workspace.call<{ data: { id: string }[] }>("GET", "/agents");
  await connect(workspace, data[0].id, crm);
  await workspace.call("PUT", "/secrets/CRM_TOKEN", { value: TOKEN });
  model.reply(dealMaker);
  await playground.send("A deal of 20000");
  await expect(approvalCards(page).getByRole("button", { name: "Approve" })).toBeEnabled();
  await expectNoSeriousFault(page);

  await page.goto("/connections");
  await page.getByRole("row").getByText("Not probed").click();
  await expectNoSeriousFault(page);
  await page.getByRole("link", { name: "Open" }).click();
  await expect(page.getByRole("region", { name: "Health" })).toBeVisible();
  await expectNoSeriousFault(page);
  await page.getByRole("link", { name: "Test POST /deals" }).click();
  await page.getByLabel("title").fill("Hats");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("region", { name: "Blocked side effects" })).toBeVisible();
  await expectNoSeriousFault(page);
});

test("nor has any view of a sandbox", async ({ page, workspace }) => {
  const config = { name: "Site", system_prompt: "", agent_type: "sandboxed", workspace_secrets: { GIT_TOKEN: "none" } };
  const { id } = await workspace.call("POST", "/configs", config);

  await page.goto(`/services/${id}?tab=sandbox`);
  await page.getByRole("button", { name: "Open a terminal" }).click();
  await expect(page.getByRole("status", { name: "Shell" })).toHaveText("Connected");
  for (const name of ["Terminal", "Files", "Audit", "Setup"]) {
    await page.getByRole("radio", { name }).click();
    await expectNoSeriousFault(page);
  }
});

test("nor has any page of behaviors", async ({ page, workspace }) => {
  const service = await workspace.call("POST", "/configs", { name: "Shop", system_prompt: "Be brief." });
  const tool = { type: "function", function: { name: "refund", parameters: { properties: { order: {} } } } };
  const actions = [
    { type: "change-tool-candidates", tool_call_specs: [tool] },
    { type: "flag", severity: "low" },
  ];
  await workspace.call("POST", "/behaviors", {
    name: "Refunds",
    triggers: ["refund"],
    actions,
    services: [service.id],
  });
  await workspace.call("POST", `/chat/${service.id}`, { message: "A refund, please" });

  await page.goto("/behaviors");
  await expectNoSeriousFault(page);
  await page.getByRole("link", { name: "Refunds" }).click();
  await page.getByLabel("Test messages").fill("A refund, please\nHello");
  await expect(page.getByRole("list", { name: "Scores" })).toBeVisible();
  for (const name of ["Edit", "Last 500 messages", "Invocations", "Versions"]) {
    await page.getByRole("tab", { name }).click();
    await expectNoSeriousFault(page);
  }
});

test("nor has a graph, in its editor or lit in the playground", async ({ page, workspace }) => {
  await workspace.call("POST", "/agents", { template: "clinic-front-desk" });
  const { id } = await workspace.call("POST", "/graphs", { name: "Triage", content: STARTER_GRAPH });

  await page.goto(`/graphs/${id}`);
  await page.getByRole("button", { name: /^help,/ }).click();
  await page.getByRole("button", { name: "Add an exit" }).click();
  await expectNoSeriousFault(page);
  await page.getByRole("link", { name: "Playground" }).click();
  await page.getByRole("button", { name: /book a check-up/ }).click();
  await expect(page.getByRole("region", { name: "Current state" })).toContainText("take_details", { timeout: 90_000 });
  await expectNoSeriousFault(page);
});

test("nor has a call, before, during or after", async ({ page, speech, phone, openAgent }) => {
  await openAgent(speechAt(speech));
  await expect(phone.microphone).toBeVisible();
  await expectNoSeriousFault(page);
  await phone.call();
  await phone.type("Good morning.");
  await expect(phone.agentLines.last()).toContainText("Hello there.");
  await expectNoSeriousFault(page);
  await phone.hangUp();
  await expectNoSeriousFault(page);
});
