import { SignJWT } from "jose";
import { expect, test } from "vitest";
import { clientFor } from "@/testing/client";
import { action, decision, graphYaml, isNavigation, takeExitByWords } from "@/testing/graphs";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const { model } = product;
const workspace = await product.workspace();

const spokenTo = () => model.requests.map(({ body }) => body).findLast((body) => !isNavigation(body));
const system = () => spokenTo().messages[0].content;
const toolNames = () => spokenTo().tools?.map((tool) => tool.function.name) ?? [];
const script = (speak = () => ({ text: "Fine." })) =>
  model.reply((request) => (isNavigation(request) ? takeExitByWords(request) : speak(request)));

/** One conversation on a graph. */
async function talkOn(states, more) {
  const service = await workspace.service();
  expect((await service.save("graph.yaml", graphYaml(states, more))).status).toBe(200);
  let conversation_id;
  async function send(request) {
    const reply = await service.chat({
      conversation_id,
      ...(typeof request === "string" ? { message: request } : request),
    });
    conversation_id ??= reply.body.conversation_id ?? reply.body.error.details.conversation_id;
    return reply.body;
  }
  const read = (path = "") => workspace.ok("GET", `/conversations/${conversation_id}${path}`);
  return { service, send, read };
}

test("a state stays until an exit's condition holds, and brings its own instructions and tools", async () => {
  script();
  const { send, read } = await talkOn(
    [
      action("greet", { pay: "pay" }, { actions: ["Wave at {tenant_name}."], action_tool_call_specs: ["echo"] }),
      action(
        "pay",
        { done: "end" },
        { action_tool_call_specs: [{ tool_name: "charge", additional_instruction: "Once." }] },
      ),
      action("end"),
    ],
    { global_boundary_constraints: ["No jokes."] },
  );

  expect((await send("Hello")).state).toBe("greet");
  expect(system()).toMatch(/^Be brief\..*Objective of greet.*Wave at Test.*No jokes/s);
  expect(toolNames()).toEqual(["echo"]);

  expect((await send("pay")).state).toBe("pay");
  expect(system()).not.toContain("greet");
  expect(spokenTo().tools[0].function).toMatchObject({ name: "charge", description: "Once." });
  expect(spokenTo().messages.map(({ role }) => role)).toEqual(["system", "user", "assistant", "user"]);
  expect((await read()).state).toBe("pay");
});

test("a terminal state has the last word, and ends the conversation", async () => {
  script();
  const { send, read } = await talkOn([action("talk", { bye: "end" }), action("end")]);

  expect(await send("bye")).toMatchObject({ response: "Fine.", state: "end", ended: true });

  expect((await read()).status).toBe("ended");
  expect((await send("Wait")).error.code).toBe("conversation_ended");
});

test("silent states are passed in one turn, and their notes reach the model but not the transcript", async () => {
  script(({ messages }) => ({
    text: messages[0].content.includes("<reflection>") ? "They seem hurried today" : "Fine.",
  }));
  const { send, read } = await talkOn([
    { name: "mark", type: "annotation", inner_thought: "A regular.", next_state: "look" },
    { name: "look", type: "recall", queries: ["past orders"], next_state: "think" },
    { name: "think", type: "reflection", problem: "How are they?", word_limit: 3, next_state: "sort" },
    decision("sort", { never: "end", always: "help" }),
    action("help", { always: "end" }),
    action("end"),
  ]);

  expect(await send("Hello")).toMatchObject({ response: "Fine.", state: "help" });

  expect(system()).toContain("- A regular.\n- They seem hurried\n");
  const [turn] = (await read("/turns")).turns;
  const path = turn.events.filter(({ type }) => type === "state.entered").map(({ state }) => state);
  expect(path).toEqual(["mark", "look", "think", "sort", "help"]);
  expect((await read()).messages.map(({ content }) => content)).toEqual(["Hello", "Fine."]);
});

test("a tool-call state forces its tool, waits for the client, and does not count a malformed call", async () => {
  const parameters = { type: "object", properties: { id: { type: "string" } }, required: ["id"] };
  const attempts = [{}, { id: "7" }];
  script(({ tool_choice }) =>
    tool_choice === "required" ? { toolCalls: [{ name: "find", arguments: attempts.shift() }] } : { text: "Found." },
  );
  const designated_tool = { type: "function", function: { name: "find", parameters } };
  const { send } = await talkOn([
    {
      name: "fetch",
      type: "tool-call",
      designated_tool,
      designated_tool_call_objective: "Find it.",
      next_state: "end",
    },
    action("end"),
  ]);

  const waiting = await send("Order 7");
  expect(waiting).toMatchObject({ state: "fetch", tool_calls: [{ name: "find", arguments: { id: "7" } }] });

  const tool_results = [{ tool_call_id: waiting.tool_calls[0].id, result: "gone", is_error: true }];
  expect(await send({ tool_results })).toMatchObject({ response: "Found.", state: "end", ended: true });
});

const LOOK_UP = [
  {
    name: "fetch",
    type: "tool-call",
    designated_tool: "find",
    designated_tool_call_objective: "Find it.",
    next_state: "help",
  },
  action("help", { bye: "end" }),
  action("end"),
];
const callIfForced = ({ tool_choice, tools }) =>
  tool_choice === "required" ? { toolCalls: [{ name: tools[0].function.name, arguments: {} }] } : { text: "Fine." };

test("a message in place of a tool's result leads out of its tool-call state", async () => {
  script(callIfForced);
  const { send } = await talkOn(LOOK_UP);
  await send("Order 7");

  expect(await send("Never mind")).toMatchObject({ state: "help", response: "Fine.", tool_calls: [] });
});

test.each([
  { type: "inject-instruction", instruction: "Hand over.", overrides_instructions: true },
  { type: "change-tool-candidates", tool_call_specs: [], overrides_existing_tool_call_specs: true },
])("a behavior that overrides by $type frees a tool-call state's model to speak", async (override) => {
  script(callIfForced);
  const { service, send } = await talkOn(LOOK_UP);
  await service.save("skills/refunds/SKILL.md", "Handle refunds.");
  await workspace.ok("POST", "/behaviors", {
    name: "Human",
    triggers: ["I want a human"],
    actions: [override],
    services: [service.id],
  });

  expect((await send("I want a human")).response).toBe("Fine.");

  expect(system()).not.toContain("Tool to call now");
  expect(system().includes("load_skill")).toBe(toolNames().includes("load_skill"));
});

test("a tool's result is on disk before the next exit is weighed", async () => {
  let storedTypes;
  model.reply(async (request) => {
    if (!isNavigation(request)) return callIfForced(request);
    const rows = await product.sql("SELECT type FROM events WHERE data::text LIKE '%\"echo\"%' AND at >= $1", [
      started,
    ]);
    storedTypes = rows.map(({ type }) => type);
    return { toolCalls: [{ name: "choose_exit", arguments: { exit: 2 } }] };
  });
  const { send } = await talkOn([
    { ...LOOK_UP[0], designated_tool: "echo", next_state: "sort" },
    decision("sort", { one: "help", two: "end" }),
    ...LOOK_UP.slice(1),
  ]);
  const started = new Date();

  expect((await send("Hello")).state).toBe("end");

  expect(storedTypes).toContain("tool.result");
});

test("a decision may use its tools first, and the trace can rebuild what it was given", async () => {
  model.reply((request) => {
    if (!isNavigation(request)) return { text: "Fine." };
    const hasLooked = request.messages.at(-1).role === "tool";
    return hasLooked ? takeExitByWords(request) : { toolCalls: [{ name: "echo", arguments: { text: "open" } }] };
  });
  const { send, read } = await talkOn([
    decision("sort", { never: "end", always: "end" }, { tool_call_specs: ["echo", "client_side"] }),
    action("end"),
  ]);

  await send("Hello");

  expect(model.requests[0].body.tools.map((tool) => tool.function.name)).toEqual(["echo", "choose_exit"]);
  const [{ events }] = (await read("/turns")).turns;
  expect(events.find(({ type }) => type === "side.tool_used")).toMatchObject({
    name: "echo",
    result: { text: "open" },
  });
  const { seq } = events.findLast(({ type, side }) => type === "model.called" && side);
  const prompt = await read(`/prompts/${seq}`);
  expect(prompt.system).toBe(model.requests[1].body.messages[0].content);
  expect(prompt.messages.map(({ role }) => role)).toEqual(["user", "assistant", "tool"]);
  expect((await read()).messages).toHaveLength(2);
});

test("a failed turn leaves the conversation in the state where it was", async () => {
  script();
  const { send, read } = await talkOn([action("a", { go: "b" }), action("b", { x: "a" })]);
  await send("Hello");

  script(() => ({ status: 500 }));
  expect((await send("go")).error).toBeDefined();

  expect((await read()).state).toBe("a");
  script();
  expect((await send("Hello")).state).toBe("a");
});

test("a decision takes a bare number from a model that calls no tool, and fails clearly on anything else", async () => {
  const states = [decision("sort", { one: "end", two: "other" }), action("other", { x: "end" }), action("end")];
  model.reply(() => ({ text: "2" }));
  expect((await (await talkOn(states)).send("Hello")).state).toBe("other");

  model.reply(() => ({ text: "Hello to you!" }));
  expect((await (await talkOn(states)).send("Hello")).error.code).toBe("graph_undecided");
});

test("a graph that circles without speaking is stopped, and the round is named", async () => {
  script();
  const { send } = await talkOn([
    decision("sort", { never: "end", always: "mark" }),
    { name: "mark", type: "annotation", inner_thought: "Again.", next_state: "sort" },
    action("end"),
  ]);

  expect((await send("Hello")).error).toMatchObject({
    code: "graph_loop",
    message: expect.stringContaining("mark → sort → mark"),
  });
});

test("a conversation keeps the versions it started on, and a new one gets the new", async () => {
  script();
  const { service, send } = await talkOn([action("old")]);
  await send("Hello");
  await service.save("graph.yaml", graphYaml([action("new")]));
  await service.save("prompt.md", "Be wordy.");

  expect((await send("Again")).state).toBe("old");
  expect(system()).toContain("Be brief.");
  expect((await send({ message: "Hi", version_set: "edge" })).error.code).toBe("versions_locked");
  expect((await service.chat("Hello")).body.state).toBe("new");
});

test("a scope that has talked to the service before starts in the returning state", async () => {
  script();
  const { service } = await talkOn([action("first", { x: "again" }), action("again", { x: "first" })], {
    returning_user_initial_state: "again",
  });
  const stateFor = async (scope_id) => (await service.chat({ message: "Hello", scope_id })).body.state;

  expect([await stateFor("kim"), await stateFor("kim"), await stateFor("lee")]).toEqual(["first", "again", "first"]);
});

test("an overriding behavior replaces the state's instructions, and keeps the prompt and the constraints", async () => {
  script();
  const { service, send } = await talkOn([action("talk", {}, { boundary_constraints: ["No jokes."] })]);
  const actions = [{ type: "inject-instruction", instruction: "Hand over.", overrides_instructions: true }];
  await workspace.ok("POST", "/behaviors", {
    name: "Human",
    triggers: ["I want a human"],
    actions,
    services: [service.id],
    is_active: true,
  });

  await send("I want a human");

  expect(system()).toMatch(/Be brief\..*No jokes\..*Hand over\./s);
  expect(system()).not.toContain("Objective of talk");
});

test("an end user's stream holds none of the graph's instructions or notes", async () => {
  script();
  const secret = "a secret of more than thirty-two characters";
  await workspace.ok("PUT", "/workspace/token-settings", { method: "secret", secret });
  const { service } = await talkOn([
    { name: "mark", type: "annotation", inner_thought: "Private note.", next_state: "talk" },
    action("talk", { "Private exit.": "talk" }, { actions: ["Private action."] }),
  ]);
  const jwt = await new SignJWT({ sub: "kim" }).setProtectedHeader({ alg: "HS256" }).sign(Buffer.from(secret));
  const endUser = clientFor(product.url, { Authorization: `Bearer ${jwt}`, "X-Workspace-Id": workspace.id });

  const live = await endUser.ok("POST", `/chat/${service.id}`, { message: "Hello", stream: true });
  const resumed = await endUser.ok("GET", `/conversations/${JSON.parse(live.split("\n")[0]).conversation_id}/stream`);

  for (const stream of [live, resumed]) {
    expect(stream).toContain("turn.completed");
    expect(stream).not.toContain("Private");
  }
});
