import { expect, test } from "vitest";
import { textOf } from "@/testing/client";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const { model } = product;
const workspace = await product.workspace();
const withFallback = {
  model_config: { provider: "openai", model: "first", fallback: { provider: "openai", model: "second" } },
};

test.each([{ status: 429 }, { status: 500 }, { text: "half of an answer", cutAfter: 2 }])(
  "a model failure (%j) leaves the history as it was, and stays in the trace",
  async (failure) => {
    const service = await workspace.service();
    const { conversation_id } = (await service.chat("One")).body;

    model.reply(() => failure);
    const failed = await service.chat({ message: "Lost", conversation_id });
    model.reset();
    await service.chat({ message: "Two", conversation_id });

    expect(failed).toMatchObject({ status: 502, body: { error: { details: { conversation_id, kept: false } } } });
    expect(model.requests[0].body.messages.map(({ content }) => content)).toEqual([
      "Be brief.",
      "One",
      "Hello there.",
      "Two",
    ]);
    expect(await workspace.ok("GET", `/conversations/${conversation_id}`)).toMatchObject({
      message_count: 4,
      messages: { length: 4 },
    });
    const { turns } = await workspace.ok("GET", `/conversations/${conversation_id}/turns`);
    expect(turns[1]).toMatchObject({ status: "failed", input: "Lost", error: { message: failed.body.error.message } });

    const call = turns[1].events.find(({ type }) => type === "model.called");
    const prompt = await workspace.ok("GET", `/conversations/${conversation_id}/prompts/${call.seq}`);
    expect(prompt.messages.at(-1).content).toBe("Lost");
  },
);

test("once a tool has run, the message, the call and its result outlive a failure", async () => {
  const service = await workspace.service({ tools_config: ["echo"] });
  model.reply(({ messages }) =>
    messages.at(-1).role === "user" ? { toolCalls: [{ name: "echo", arguments: { text: "once" } }] } : { status: 500 },
  );

  const { details } = (await service.chat("Echo")).body.error;

  expect(details.kept).toBe(true);
  expect(await workspace.transcript(details.conversation_id)).toEqual([
    "user: Echo",
    "assistant: ",
    'tool: {"text":"once"}',
  ]);
});

test("a client's results outlive a failure, and sending them again only retries the model", async () => {
  const service = await workspace.service({ tools_config: ["pay"] });
  model.reply(() => ({ toolCalls: [{ name: "pay", arguments: {} }] }));
  const { conversation_id } = (await service.chat("Pay")).body;
  const results = { conversation_id, tool_results: [{ name: "pay", result: "paid" }] };

  model.reply(() => ({ status: 500 }));
  expect((await service.chat(results)).status).toBe(502);
  model.reset();
  await service.chat(results);

  expect(await workspace.transcript(conversation_id)).toEqual([
    "user: Pay",
    "assistant: ",
    "tool: paid",
    "assistant: Hello there.",
  ]);
});

test("results that came with a message can be sent again too, and each is stored once", async () => {
  const service = await workspace.service({ tools_config: ["pay"] });
  model.reply(() => ({ toolCalls: [{ name: "pay", arguments: {} }] }));
  const { conversation_id } = (await service.chat("Pay")).body;
  const request = { conversation_id, message: "Thanks", tool_results: [{ name: "pay", result: "paid" }] };

  model.reply(() => ({ status: 500 }));
  await service.chat(request);
  model.reset();
  await service.chat(request);

  expect((await workspace.transcript(conversation_id)).slice(2)).toEqual([
    "tool: paid",
    "user: Thanks",
    "assistant: Hello there.",
  ]);
});

test("a new message sent with retried results is kept, even if it repeats an earlier one", async () => {
  const service = await workspace.service({ tools_config: ["pay"] });
  model.reply(() => ({ toolCalls: [{ name: "pay", arguments: {} }] }));
  const { conversation_id } = (await service.chat("Yes")).body;
  const results = { conversation_id, tool_results: [{ name: "pay", result: "paid" }] };

  model.reply(() => ({ status: 500 }));
  await service.chat(results);
  model.reset();
  await service.chat({ ...results, message: "Yes" });

  expect((await workspace.transcript(conversation_id)).slice(2, 4)).toEqual(["tool: paid", "user: Yes"]);
});

test("a failed message does not cancel the calls that were waiting", async () => {
  const service = await workspace.service({ tools_config: ["pay"] });
  model.reply(() => ({ toolCalls: [{ name: "pay", arguments: {} }] }));
  const { conversation_id, tool_calls } = (await service.chat("Pay")).body;

  model.reply(() => ({ status: 500 }));
  await service.chat({ message: "Never mind", conversation_id });

  expect((await workspace.ok("GET", `/conversations/${conversation_id}`)).pending_tool_calls).toEqual(tool_calls);
});

test("a fallback answers, and the trace shows both attempts", async () => {
  const service = await workspace.service(withFallback);
  model.reply((request) => (request.model === "first" ? { status: 429 } : {}));

  const events = await (await service.stream("Hi")).all();

  expect(textOf(events)).toBe("Hello there.");
  expect(events.at(-1).cost_usd, "the fallback has no known price").toBeNull();
  expect(events.filter(({ type }) => type === "model.called")).toMatchObject([
    { model: "first", error: { message: expect.stringContaining("429") } },
    { model: "second" },
  ]);
});

test("after half an answer a fallback starts over, unless the client has already seen that half", async () => {
  const service = await workspace.service(withFallback);
  model.reply((request) => (request.model === "first" ? { text: "half of an answer", cutAfter: 2 } : {}));

  const whole = await service.chat("Hi");
  const streamed = await (await service.stream("Hi")).all();

  expect(whole.body.response).toBe("Hello there.");
  expect(textOf(streamed)).toBe("half of ");
  expect(streamed.at(-1)).toMatchObject({ type: "turn.failed", conversation_id: streamed[0].conversation_id });
});

test("a provider with no key says which key, and where it goes", async () => {
  const service = await workspace.service({ model_config: { provider: "anthropic", model: "claude-sonnet-4-5" } });

  const { status, body } = await service.chat("Hi");

  expect(status).toBe(422);
  expect(body.error).toMatchObject({
    code: "missing_provider_key",
    message: expect.stringContaining("ANTHROPIC_API_KEY"),
  });
});

test("an agent's own base URL is refused when it is private", async () => {
  const service = await workspace.service({
    model_config: { provider: "openai-compatible", model: "m", baseUrl: model.url },
  });

  const { body } = await service.chat("Hi");

  expect(body.error.message).toContain("SWITCHBOARD_ALLOW_HOSTS");
  expect(model.requests).toEqual([]);
});
