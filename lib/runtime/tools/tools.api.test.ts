import { describe, expect, test } from "vitest";
import { startProduct } from "@/testing/product";
import { addSlowTool } from "@/testing/slow-tool";

addSlowTool();
const product = await startProduct();
const { model } = product;
const workspace = await product.workspace();

const call = (name, args = {}, id = undefined) => ({ name, arguments: args, id });
const callOnce = (...toolCalls) => model.reply(() => (model.requests.length === 1 ? { toolCalls } : {}));
const resultsSent = () => model.requests.at(-1).body.messages.filter(({ role }) => role === "tool");

const addToCart = {
  type: "function",
  function: {
    name: "add_to_cart",
    description: "Adds a product.",
    strict: true,
    parameters: {
      type: "object",
      properties: {
        sku: { type: "string", pattern: "^(a+)+$|^[A-Z]+$" },
        quantity: { type: ["integer", "null"], maximum: 9 },
      },
      required: ["sku", "quantity"],
      additionalProperties: false,
    },
  },
};

describe("client-side tools", () => {
  test("reach the model as declared, go back to the client, and resume on their result", async () => {
    const service = await workspace.service({ tools_config: [addToCart, "read_file"] });
    callOnce(call("add_to_cart", { sku: "AB", quantity: null }, "call_a"));

    const { body } = await service.chat("Buy");
    const second = await service.chat({
      conversation_id: body.conversation_id,
      tool_results: [{ name: "add_to_cart", result: "ok" }],
    });

    expect(model.requests[0].body.tools).toMatchObject([addToCart, { function: { name: "read_file" } }]);
    expect(body.response).toBeNull();
    expect(body.tool_calls).toEqual([{ id: "call_a", name: "add_to_cart", arguments: { sku: "AB", quantity: null } }]);
    expect(resultsSent()).toEqual([{ role: "tool", tool_call_id: "call_a", content: "ok" }]);
    expect(second.body).toMatchObject({ response: "Hello there.", tool_calls: [] });
  });

  test("called in parallel may be answered in any order and in parts; the model waits for all", async () => {
    const service = await workspace.service({ tools_config: ["look", "echo"] });
    callOnce(call("look", { n: 1 }, "a"), call("echo", { text: "here" }, "b"), call("look", { n: 2 }, "c"));
    const { conversation_id, tool_calls } = (await service.chat("Look")).body;

    const partly = await service.chat({ conversation_id, tool_results: [{ tool_call_id: "c", output: "second" }] });
    await service.chat({ conversation_id, tool_results: [{ name: "look", result: "first" }] });

    expect(tool_calls.map(({ id }) => id)).toEqual(["a", "c"]);
    expect(partly.body.tool_calls.map(({ id }) => id)).toEqual(["a"]);
    expect(model.requests).toHaveLength(2);
    expect(resultsSent().map(({ content }) => content)).toEqual(["first", '{"text":"here"}', "second"]);
  });

  test("are closed as cancelled by a new message, after which their results are refused", async () => {
    const service = await workspace.service({ tools_config: ["look"] });
    callOnce(call("look"));
    const { conversation_id } = (await service.chat("Look")).body;

    await service.chat({ conversation_id, message: "Never mind" });
    const late = await service.chat({ conversation_id, tool_results: [{ name: "look", result: "late" }] });

    expect(model.requests[1].body.messages.slice(-2)).toMatchObject([
      { role: "tool", content: expect.stringContaining("cancelled") },
      { role: "user", content: "Never mind" },
    ]);
    expect(late).toMatchObject({ status: 422, body: { error: { code: "unknown_tool_call" } } });
  });

  test("store none of a batch of results that holds a wrong one", async () => {
    const service = await workspace.service({ tools_config: ["look"] });
    callOnce(call("look", {}, "a"));
    const { conversation_id } = (await service.chat("Look")).body;

    await service.chat({
      conversation_id,
      tool_results: [
        { id: "a", result: 1 },
        { id: "z", result: 2 },
      ],
    });

    const conversation = await workspace.ok("GET", `/conversations/${conversation_id}`);
    expect(conversation).toMatchObject({ status: "awaiting_tools", pending_tool_calls: [{ id: "a" }] });
  });
});

test("a call that the token limit cut off is not made", async () => {
  const service = await workspace.service({ tools_config: ["pay"] });
  model.reply(() => ({ toolCalls: [call("pay", "")], finish: "length" }));

  expect((await service.chat("Pay")).body).toMatchObject({ stop_reason: "length", tool_calls: [] });
});

describe("server-side tools", () => {
  test("streamed interleaved each run under their own id, and answer in the order of their calls", async () => {
    const service = await workspace.service({ tools_config: ["sleep", "echo"] });
    callOnce(call("sleep", { ms: 30 }, "slow"), call("echo", { text: "quick" }, "quick"));

    await service.chat("Both");

    expect(resultsSent()).toMatchObject([
      { tool_call_id: "slow", content: "slept 30 ms" },
      { tool_call_id: "quick", content: '{"text":"quick"}' },
    ]);
  });

  test("get ids of their own when the provider repeats one", async () => {
    const service = await workspace.service({ tools_config: ["echo"] });
    model.reply(() => (model.requests.length < 3 ? { toolCalls: [call("echo", {}, "call_0")] } : {}));

    await service.chat("Twice");

    expect(new Set(resultsSent().map((result) => result.tool_call_id)).size).toBe(2);
  });

  test("get_current_time answers in the agent's time zone", async () => {
    const service = await workspace.service({ tools_config: ["get_current_time"] }, { timezone: "Asia/Kolkata" });
    callOnce(call("get_current_time"));

    await service.chat("Time?");

    const { date, time, iso } = JSON.parse(resultsSent()[0].content);
    expect(`${date}T${time}`).toBe(new Date(Date.parse(iso) + 5.5 * 3600_000).toISOString().slice(0, 16));
  });

  test("a running one is closed as cancelled by a cancel, and the conversation goes on", async () => {
    const service = await workspace.service({ tools_config: ["sleep"] });
    callOnce(call("sleep", { ms: 600_000 }));
    const events = await service.stream("Sleep");
    const { conversation_id } = await events.until("turn.started");
    await events.until("tool.called");

    await workspace.ok("POST", `/conversations/${conversation_id}/cancel`);
    const next = await service.chat({ conversation_id, message: "hi" });

    expect((await events.until("tool.result")).status).toBe("cancelled");
    expect(next.body.response).toBe("Hello there.");
    expect(resultsSent()).toHaveLength(1);
  });

  test("stop at the step limit, where the model is asked for words and no call is left open", async () => {
    const service = await workspace.service({ tools_config: ["echo"] }, { limits: { maxSteps: 3 } });
    model.reply(() => ({ toolCalls: [call("echo")] }));

    const { body } = await service.chat("Loop");

    expect(body).toMatchObject({ stop_reason: "step_limit", tool_calls: [] });
    expect(model.requests.map((request) => request.body.tool_choice === "none")).toEqual([false, false, true]);
    expect((await workspace.transcript(body.conversation_id)).at(-1)).toBe("tool: {}");
  });
});

test.each([
  ["breaks the schema", call("add_to_cart", { sku: "AB", quantity: 10 }), /quantity: 10 is greater than 9/],
  ["lacks a required argument", call("add_to_cart", { sku: "AB" }), /required property "quantity"/],
  ["meets a pattern that never ends", call("add_to_cart", { sku: `${"a".repeat(60)}!`, quantity: 1 }), /timed out/],
  ["is not JSON", call("add_to_cart", '{"sku": '), /not valid JSON/],
  ["is not an object", call("add_to_cart", "[1]"), /must be a JSON object/],
  ["names no tool", call("teleport"), /no tool "teleport"/],
  ["throws", call("get_current_time", { time_zone: "Mars/Olympus" }), /not an IANA time zone/],
  ["takes too long", call("sleep", { ms: 600_000 }), /no result within 50 ms/],
])("a call that %s becomes a result that the model can act on", async (_name, toolCall, result) => {
  const tools_config = [addToCart, "get_current_time", "sleep"];
  const service = await workspace.service({ tools_config }, { limits: { toolTimeoutMs: 50 } });
  callOnce(toolCall);

  const { body } = await service.chat("Try");

  expect(resultsSent()[0].content).toMatch(result);
  expect(body).toMatchObject({ response: "Hello there.", tool_calls: [] });
});
