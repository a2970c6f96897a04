import { expect, test } from "vitest";
import { action, decision, graphYaml } from "@/testing/graphs";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const workspace = await product.workspace();

const parameters = { type: "object", properties: { order_id: { type: "string" } }, required: ["order_id"] };
const lookUp = { type: "function", function: { name: "get_order", description: "Look up an order.", parameters } };
const service = await workspace.service({
  model_config: { provider: "builtin", model: "builtin" },
  tools_config: [lookUp],
});
const saved = await service.save(
  "graph.yaml",
  graphYaml([
    action(
      "welcome",
      { "The shopper wants to return an item": "think", "The customer mentions an invoice or billing": "billing" },
      { actions: ["Ask how you can help."] },
    ),
    { name: "think", type: "reflection", problem: "What is wrong?", next_state: "find" },
    {
      name: "find",
      type: "tool-call",
      designated_tool: "get_order",
      designated_tool_call_objective: "Find it.",
      next_state: "sort",
    },
    decision("sort", { "The order was not found": "end", "The order exists": "confirm" }),
    action(
      "confirm",
      { "The customer agrees": "end", "The customer declines": "welcome" },
      { actions: ["Ask if they want a label."] },
    ),
    action("billing", { "The customer has given their email": "end" }, { actions: ["Ask for their email."] }),
    action("end", {}, { actions: ["Say goodbye."] }),
  ]),
);

/** The state and the words after each input. An object answers the waiting call. */
async function walk(...inputs) {
  const replies = [];
  for (const input of inputs) {
    const { conversation_id, tool_calls } = replies.at(-1) ?? {};
    const request =
      typeof input === "string" ? { message: input } : { tool_results: [{ id: tool_calls[0].id, result: input }] };
    replies.push((await service.chat({ conversation_id, ...request })).body);
  }
  return replies.map(
    ({ state, response, tool_calls }) => `${state}: ${response ?? JSON.stringify(tool_calls[0].arguments)}`,
  );
}

test("with no key, a graph is followed by wishes, results, and yes or no", async () => {
  expect(saved.status).toBe(200);
  expect(await walk("Hi", "I'd like to return these boots", "A-1234", { status: "delivered" }, "Yes please")).toEqual([
    "welcome: How can I help?",
    expect.stringMatching(/^find: .*order ID\?$/),
    'find: {"order_id":"A-1234"}',
    expect.stringMatching(/^confirm: .*delivered.*Would you like a label\?$/s),
    "end: Goodbye!",
  ]);
});

test.each([[{ found: false }], [{ error: "no such order" }], [{ status: "not_found" }], [[]]])(
  "the result %j takes the exit for bad news",
  async (result) => {
    expect((await walk("I want to return order A-1234", result)).at(-1)).toMatch(/^end: /);
  },
);

test("a subject leads to its state, and an answer leads on", async () => {
  expect(await walk("My bill is wrong", "kim@example.com")).toEqual([
    "billing: Could you tell me your email?",
    "end: Goodbye!",
  ]);
});

test("an exit on the user's need is taken by any message that is more than a greeting", async () => {
  const desk = await workspace.service({ model_config: { provider: "builtin", model: "builtin" } });
  await desk.save(
    "graph.yaml",
    graphYaml([action("ask", { "The user has said what they need": "end" }), action("end")]),
  );
  const stateAfter = async (message) => (await desk.chat(message)).body.state;

  expect([await stateAfter("Hello!"), await stateAfter("My parcel is broken")]).toEqual(["ask", "end"]);
});

test("an unrelated message takes no exit", async () => {
  expect((await walk("What is the weather like?"))[0]).toMatch(/^welcome: I don't know/);
});

test("with no key, a sub-agent answers from knowledge, and a behavior's instruction is said", async () => {
  const desk = await workspace.service({ model_config: { provider: "builtin", model: "builtin" } });
  await desk.save("agents/researcher.md", "---\ndescription: Research a topic in the archive.\n---\nFind facts.");
  await desk.save("knowledge/archive.md", "# Lighthouse\n\nThe lighthouse was built in 1871.");
  const actions = [{ type: "inject-instruction", instruction: "Tell the user to hold the line." }];
  await workspace.ok("POST", "/behaviors", {
    name: "Hold",
    triggers: ["I am furious"],
    actions,
    services: [desk.id],
    is_active: true,
  });

  const { body } = await desk.chat("Please ask the researcher when the lighthouse was built");

  expect((await workspace.transcript(body.conversation_id)).find((line) => line.startsWith("tool:"))).toContain("1871");
  expect((await desk.chat("I am furious")).body.response).toBe("Please hold the line.");
});
