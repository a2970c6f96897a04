import { describe, expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const { model } = product;

const CHEST_PAIN = "my chest really hurts";
/** For "the user mentions chest pain", one scores a little over the threshold and one a little under. */
const BARELY = "my back hurts";
const NEARLY = "my knee hurts";

const instruct = (instruction, more) => ({ type: "inject-instruction", instruction, ...more });
const offer = (specs, more) => ({ type: "change-tool-candidates", tool_call_specs: specs, ...more });
const clientTool = (name) => ({ type: "function", function: { name, parameters: { type: "object" } } });
const lastRequest = () => model.requests.at(-1).body;
const lastSystem = () => lastRequest().messages[0].content;
const lastTools = () => lastRequest().tools?.map((tool) => tool.function.name) ?? [];
const isCheck = (body) => body.tools?.[0].function.name === "report_rules_met";

async function setUp(fields = {}, config = {}) {
  const workspace = await product.workspace();
  const service = await workspace.service(config);
  const create = (more) =>
    workspace.ok("POST", "/behaviors", {
      name: "Chest pain",
      triggers: ["the user mentions chest pain"],
      actions: [instruct("Tell them to call 911.")],
      services: [service.id],
      is_active: true,
      ...more,
    });
  const behavior = await create(fields);

  async function fired(request) {
    const { body } = await service.chat(request);
    const { turns } = await workspace.ok("GET", `/conversations/${body.conversation_id}/turns`);
    return turns.at(-1).events.filter(({ type }) => type === "behavior.fired");
  }
  const match = (messages, more) =>
    workspace.ok("POST", "/behaviors/match", { service_id: service.id, messages, ...more });
  return { workspace, service, behavior, path: `/behaviors/${behavior.id}`, create, fired, match };
}

describe("a behavior that fires", () => {
  test("adds its instruction for that message alone, at no extra model call", async () => {
    const { service } = await setUp();

    const { body } = await service.chat(CHEST_PAIN);
    expect(lastSystem()).toMatch(/Be brief\.[^]*Tell them to call 911\./);
    await service.chat({ message: "Where can I park?", conversation_id: body.conversation_id });

    expect(lastSystem()).toBe("Be brief.");
    expect(model.requests).toHaveLength(2);
  });

  test("can take the place of the prompt", async () => {
    const { service } = await setUp({ actions: [instruct("Only say: call 911.", { overrides_instructions: true })] });

    await service.chat(CHEST_PAIN);

    expect(lastSystem()).toContain("Only say: call 911.");
    expect(lastSystem()).not.toContain("Be brief.");
  });

  test.each([
    [false, ["book", "page_nurse"]],
    [true, ["page_nurse"]],
  ])("with overrides_existing_tool_call_specs %s leaves the tools %j", async (overrides, tools) => {
    const actions = [offer([clientTool("page_nurse")], { overrides_existing_tool_call_specs: overrides })];
    const { service } = await setUp({ actions }, { tools_config: [clientTool("book")] });

    await service.chat(CHEST_PAIN);
    expect(lastTools()).toEqual(tools);
    await service.chat("Where can I park?");
    expect(lastTools()).toEqual(["book"]);
  });

  test("holds while the client runs its tool, and fires only once", async () => {
    const actions = [instruct("Stay calm."), offer([clientTool("page_nurse")])];
    const { service, fired } = await setUp({ actions });
    model.reply(({ messages }) => (messages.length > 2 ? {} : { toolCalls: [{ name: "page_nurse", arguments: {} }] }));
    const { body } = await service.chat(CHEST_PAIN);

    const tool_results = [{ tool_call_id: body.tool_calls[0].id, result: "Paged." }];
    const again = await fired({ conversation_id: body.conversation_id, tool_results });

    expect(again).toEqual([]);
    expect(lastRequest().messages.at(-1).content).toBe("Paged.");
    expect(lastSystem()).toContain("Stay calm.");
    expect(lastTools()).toEqual(["page_nurse"]);
  });

  test("fires beside others, the best match first", async () => {
    const { create, fired } = await setUp();
    await create({
      name: "Exact",
      triggers: ["I need a refill, and my chest is a bit sore"],
      actions: [instruct("B")],
    });
    await create({ name: "Parking", triggers: ["Where can I park?"] });

    const events = await fired("I need a refill, and my chest is a bit sore");

    expect(events.map(({ name }) => name)).toEqual(["Exact", "Chest pain"]);
    expect(events[1]).toMatchObject({ behavior_version: 1, trigger: "the user mentions chest pain", confirmed: false });
  });
});

describe("what a version set serves", () => {
  test("an edit reaches a pinned release only by promotion", async () => {
    const { workspace, service, path } = await setUp();
    const promote = () => workspace.ok("POST", `/services/${service.id}/promote`, { from: "edge", to: "release" });
    const systemOn = (version_set) => service.chat({ message: CHEST_PAIN, version_set }).then(lastSystem);
    await promote();

    await workspace.ok("PATCH", path, { actions: [instruct("Tell them to call 112.")] });

    expect(await systemOn("edge")).toContain("112");
    expect(await systemOn("release")).toContain("911");
    expect((await workspace.ok("GET", `${path}/services`)).data[0].version_sets).toEqual(
      expect.arrayContaining([
        { name: "edge", version: 2, follows_latest: true },
        { name: "release", version: 1, follows_latest: false },
      ]),
    );
    await promote();
    expect(await systemOn("release")).toContain("112");
  });

  test("a pin outlasts the link to the service, but not the active flag", async () => {
    const { workspace, service, path, fired } = await setUp();
    await workspace.ok("POST", `/services/${service.id}/promote`, { from: "edge", to: "release" });

    await workspace.ok("PATCH", path, { services: [] });
    expect(await fired({ message: CHEST_PAIN, version_set: "edge" })).toEqual([]);
    expect(await fired(CHEST_PAIN)).toHaveLength(1);
    expect((await workspace.ok("GET", `${path}/services`)).data).toMatchObject([{ applied: false }]);

    await workspace.ok("PATCH", path, { is_active: false });
    expect(await fired(CHEST_PAIN)).toEqual([]);
  });
});

describe("a borderline match", () => {
  const answerWith = (answer) => model.reply((body) => (isCheck(body) ? answer : {}));
  const rulesMet = (rules) => ({ toolCalls: [{ name: "report_rules_met", arguments: { rules } }] });

  test("is what these messages are, and the match route asks no model about them", async () => {
    const { workspace, behavior, match } = await setUp();

    const messages = [BARELY, NEARLY];
    const { data, borderline } = await workspace.ok("POST", "/behaviors/test", { ...behavior, messages });

    expect(data.map(({ score }) => score > borderline.from && score < borderline.to)).toEqual([true, true]);
    expect((await match(messages)).data.map(({ fired }) => fired.length)).toEqual([1, 0]);
    expect(model.requests).toEqual([]);
  });

  test("is for the language model to decide, either way, in one call", async () => {
    const { create, fired } = await setUp();
    await create({ name: "Twin" });

    answerWith(rulesMet([2]));
    expect(await fired(NEARLY)).toMatchObject([{ name: "Twin", confirmed: true }]);
    expect(model.requests.filter(({ body }) => isCheck(body))).toHaveLength(1);
    expect(model.requests[0].body.messages).toMatchObject([
      { content: expect.stringContaining("Rule 2: Twin\n- the user mentions chest pain") },
      { role: "user" },
    ]);

    answerWith(rulesMet([]));
    expect(await fired(BARELY)).toEqual([]);
  });

  test.each([
    ["fails", { status: 400 }],
    ["only chats", { text: "Probably." }],
    ["names a rule that does not exist", rulesMet([7])],
  ])("goes by its score if the model %s", async (_, answer) => {
    const { fired } = await setUp();
    answerWith(answer);

    expect(await fired(NEARLY)).toEqual([]);
    expect(await fired(BARELY)).toMatchObject([{ confirmed: false }]);
    expect(lastSystem()).toContain("911");
  });

  test("goes by its score with builtin", async () => {
    const { fired } = await setUp({}, { model_config: { provider: "builtin", model: "builtin" } });

    expect(await fired(NEARLY)).toEqual([]);
    expect(await fired(BARELY)).toMatchObject([{ confirmed: false }]);
  });
});

describe("POST /behaviors/match", () => {
  test("answers for each message in order, with the service's active behaviors alone", async () => {
    const { behavior, create, match } = await setUp();
    await create({ is_active: false });
    await create({ services: [] });

    const { data, matched_by } = await match(["Hello", CHEST_PAIN, ""]);

    expect(data).toEqual([
      { fired: [] },
      { fired: [{ behavior_id: behavior.id, score: expect.any(Number) }] },
      { fired: [] },
    ]);
    expect(matched_by).toBe("meaning");
  });

  test("takes 500 messages and no more, and no other workspace's service", async () => {
    const { workspace, service, match } = await setUp();
    const post = (client, count) =>
      client.call("POST", "/behaviors/match", { service_id: service.id, messages: Array(count).fill(CHEST_PAIN) });

    expect((await match(Array(500).fill(CHEST_PAIN))).data).toHaveLength(500);
    expect((await post(workspace, 501)).status).toBe(422);
    expect((await post(await product.workspace(), 1)).status).toBe(404);
  });
});

test("triggers are embedded when they are saved, and a draft's are not kept", async () => {
  const { workspace } = await setUp({ triggers: ["One example", "Another example"] });
  await workspace.ok("POST", "/behaviors/test", { triggers: ["A draft"], messages: ["A message"] });

  expect(await product.sql("SELECT FROM embeddings WHERE workspace_id = $1", [workspace.id])).toHaveLength(2);
});

test("invocations link to their turns, newest first, a page at a time", async () => {
  const { workspace, service, path, fired } = await setUp();
  const [first] = await fired(CHEST_PAIN);
  await fired("Where can I park?");
  const [second] = await fired({ message: "I have chest pain", version_set: "edge", traffic: "playground" });

  const page = await workspace.ok("GET", `${path}/invocations?limit=1`);
  const next = await workspace.ok("GET", `${path}/invocations?limit=1&cursor=${page.next_cursor}`);

  expect(page.data).toMatchObject([{ turn_id: second.turn_id, message: "I have chest pain", version_set: "edge" }]);
  expect(next).toMatchObject({ next_cursor: null, data: [{ turn_id: first.turn_id, service_id: service.id }] });
  expect(next.data[0]).toMatchObject({ score: first.score, version: 1, at: first.at });
  expect(await workspace.transcript(next.data[0].conversation_id)).toContain(`user: ${CHEST_PAIN}`);
  expect((await workspace.ok("GET", `${path}/invocations?traffic=production`)).data).toEqual(next.data);
  expect((await workspace.ok("GET", path)).last_fired_at).toBe(second.at);
});

test("a replay shows which earlier messages a draft would have fired on", async () => {
  const { workspace, service } = await setUp({ is_active: false });
  const other = await workspace.service();
  const { body } = await service.chat("I want my money back");
  await service.chat("Where can I park?");
  await service.chat({ message: "refund me now", traffic: "playground" });
  await other.chat("Can I get a refund?");
  const replay = (more) => workspace.ok("POST", "/behaviors/replay", { triggers: ["I want a refund"], ...more });

  expect(await replay({ service_id: service.id })).toMatchObject({
    scanned: 2,
    data: [{ message: "I want my money back", conversation_id: body.conversation_id, fires: true }],
  });
  expect(await replay({ traffic: "all" })).toMatchObject({ scanned: 4, data: { length: 3 } });
});
