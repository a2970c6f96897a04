import { expect, test } from "vitest";
import { loggedIn } from "@/testing/cli";
import { startProduct } from "@/testing/product";
import { graphThatSays } from "@/testing/shipping";

const product = await startProduct();
const workspace = await product.workspace();
const service = await workspace.service({ name: "MyAgent" });
// More than fit on one page of the API.
for (let version = 2; version <= 105; version++) await service.save("prompt.md", `Say ${version}.`);

const TWO_STATES = `new_user_initial_state: greet
terminal_state: leave
states:
  - { name: greet, type: action, objective: Greet, exit_conditions: [{ description: Done, next_state: leave }] }
  - { name: leave, type: action, objective: Say goodbye }
`;
const graph = await workspace.ok("POST", "/graphs", { name: "MyGraph", content: graphThatSays("Talk") });
await workspace.ok("POST", `/graphs/${graph.id}/versions`, { content: TWO_STATES, summary: "Added a goodbye" });

const behavior = await workspace.ok("POST", "/behaviors", {
  name: "Emergency Response Protocol",
  triggers: ["I have chest pain"],
  services: [service.id],
});
await workspace.ok("PATCH", `/behaviors/${behavior.id}`, {
  actions: [
    { type: "inject-instruction", instruction: "Tell them to call 112." },
    { type: "change-tool-candidates", tool_call_specs: ["page_nurse"] },
  ],
});

const run = async (line) => (await loggedIn(product.url, workspace, "production")).run(line);
const versionsIn = ({ stdout }) => stdout.match(/^\d+(?= +\d{4}-\d\d-\d\d \d\d:\d\d )/gm).map(Number);
const ALL = Array.from({ length: 105 }, (_, index) => index + 1);

test.each([
  ["switchboard asset agent version-list MyAgent -e production", ALL],
  ["switchboard asset agent version-list <id> -e production", ALL],
  ["switchboard asset agent version-list MyAgent -e production --limit 2", [1, 2]],
  ["switchboard asset agent version-list MyAgent -e production --newest-first", ALL.toReversed()],
  ["switchboard asset agent version-list MyAgent -e production --newest-first --limit 50", ALL.slice(55).reverse()],
  ["switchboard asset agent version-list MyAgent -e production -d --limit 102", ALL.slice(3).reverse()],
  ["switchboard asset context-graph version-list MyGraph -e production", [1, 2]],
  ["switchboard asset context-graph version-list MyGraph -e production -d --limit 20", [2, 1]],
  [`switchboard asset behavior version-list "Emergency Response Protocol" -e production -d`, [2, 1]],
])("%s", async (line, versions) => {
  expect(versionsIn(await run(line.replace("<id>", service.agentId)))).toEqual(versions);
});

test("a graph's versions show how many states each has", async () => {
  const { stdout } = await run("switchboard asset context-graph version-list MyGraph -e production");

  expect(stdout).toMatch(/ STATES +SUMMARY\n1 .* 1 +\S.*\n2 .* 2 +Added a goodbye\n/);
});

test("version-show gives an agent's version with its files", async () => {
  const { stdout } = await run("switchboard asset agent version-show MyAgent 3 -e production");
  const { json } = await run("switchboard asset agent version-show MyAgent 3 -e production --json");

  expect(stdout).toMatch(/^Version 3 of the agent MyAgent\n.*openai\/gpt-4o.*\nprompt\.md +6 +edited\n/s);
  expect(json).toMatchObject({ version: 3, summary: "Edited prompt.md", changed: [{ path: "prompt.md" }] });
  expect((await run("switchboard asset agent version-show MyAgent 999")).code).toBe(1);
});

test("version-show gives a graph's states, and a behavior's triggers and actions", async () => {
  const states = await run("switchboard asset context-graph version-show MyGraph 2 -e production");
  const actions = await run(`switchboard asset behavior version-show ${behavior.id} 2`);

  expect(states.stdout).toMatch(/States +2: 2 action\n.*\ngreet +action +leave\nleave +action +-\n/s);
  expect(actions.stdout).toMatch(
    /I have chest pain.*Add instruction +Tell them to call 112\.\n +Add tools +page_nurse/s,
  );
});

test("invocations show when and where a behavior fired", async () => {
  const line = `switchboard asset behavior invocations "Emergency Response Protocol" -e production`;
  expect((await run(line)).stdout).toContain("has not fired yet");

  const { conversation_id } = (await service.chat("I have chest pain")).body;

  expect((await run(line)).stdout).toMatch(new RegExp(`MyAgent +release +2 .* I have chest pain +${conversation_id}`));
  expect((await run(`${line} --json`)).json.invocations).toMatchObject([{ conversation_id, version: 2 }]);
});
