import type { LanguageModelV3Prompt } from "@ai-sdk/provider";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { loadSettings } from "@/lib/platform/settings";
import { buildIndex } from "@/lib/search/search-index";
import { accessWith, observeCall } from "@/testing/models";
import { startAnthropic } from "@/testing/wire/anthropic";
import { startGoogle, THOUGHT_SIGNATURE } from "@/testing/wire/google";
import { startOpenAi } from "@/testing/wire/openai";
import { startOpenAiResponses } from "@/testing/wire/openai-responses";
import { resolveChain } from "./resolve";

const KEY = "key-of-this-test";
const TOOLS = ["weather", "tides"].map((name) => ({ type: "function", name, inputSchema: { type: "object" } }));

/** Prices are US dollars for a million tokens, from each provider's own price list. */
const ADAPTERS = [
  {
    provider: "anthropic",
    model: "claude-haiku-4-5",
    start: startAnthropic,
    keyHeader: "x-api-key",
    price: { input: 1, cached: 0.1, output: 5 },
  },
  {
    provider: "openai",
    model: "gpt-4o-mini",
    start: startOpenAiResponses,
    keyHeader: "authorization",
    price: { input: 0.15, cached: 0.075, output: 0.6 },
  },
  {
    provider: "google",
    model: "gemini-2.5-flash",
    start: startGoogle,
    keyHeader: "x-goog-api-key",
    price: { input: 0.3, cached: 0.03, output: 2.5 },
  },
  { provider: "openai-compatible", model: "gpt-4o-mini", start: startOpenAi, keyHeader: "authorization", price: null },
];

describe.each(ADAPTERS)("$provider", ({ provider, model, start, keyHeader, price }) => {
  let server;
  beforeAll(async () => void (server = await start()));
  afterAll(() => server.close());
  beforeEach(() => {
    server.reset();
    loadSettings({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
  });

  /** The URL is swapped after resolving, since a custom URL would make `openai` speak Chat Completions. */
  function call(request = {}) {
    const config = { provider, model, credentials: { api_key: "env:KEY" } };
    const [link] = resolveChain(config, accessWith({ KEY, OPENAI_COMPATIBLE_BASE_URL: server.url }), { buildIndex });
    return observeCall([{ ...link, target: { ...link.target, baseUrl: server.url } }], request);
  }

  test("text is passed on before the answer has ended", async () => {
    let release;
    server.reply(() => ({ text: "One two three.", hold: new Promise((resolve) => (release = resolve)) }));
    const { reply, speaking, heard } = call();

    await speaking;
    expect(heard).toEqual(["One "]);
    release();

    expect(await reply).toEqual({ text: "One two three.", toolCalls: [], finish: "stop" });
    expect(server.requests[0].headers[keyHeader]).toContain(KEY);
  });

  test("two tool calls keep their own ids and arguments", async () => {
    server.reply(() => ({
      toolCalls: [
        { id: "call_a", name: "weather", arguments: { city: "Zürich", days: 3 } },
        { id: "call_b", name: "tides", arguments: { port: "Brest" } },
      ],
    }));

    const { toolCalls } = await call({ tools: TOOLS }).reply;

    expect(toolCalls.map(({ id, name, input }) => [id, name, JSON.parse(input)])).toEqual([
      ["call_a", "weather", { city: "Zürich", days: 3 }],
      ["call_b", "tides", { port: "Brest" }],
    ]);
  });

  test("an argument with keys of the model's choice is declared so that the provider lets it choose", async () => {
    const anyKeys = { type: "object", additionalProperties: true };
    const properties = {
      params: anyKeys,
      data: { anyOf: [anyKeys, { type: "array", items: {} }, { type: "string" }] },
    };

    await call({ tools: [{ type: "function", name: "request", inputSchema: { type: "object", properties } }] }).reply;

    const [sent] = server.requests[0].body.tools;
    const tool = sent.functionDeclarations?.[0] ?? sent.function ?? sent;
    const text = { type: "string", description: expect.stringContaining("JSON") };
    expect((tool.parameters ?? tool.input_schema).properties).toEqual(
      provider === "google" ? { params: text, data: text } : properties,
    );
    expect(tool.strict).toBe(provider === "openai" ? false : undefined);
  });

  test("a demand for a tool call is sent in the provider's own words", async () => {
    await call({ tools: TOOLS, toolChoice: "required" }).reply;

    const { tool_choice, toolConfig } = server.requests[0].body;
    expect(JSON.stringify(tool_choice ?? toolConfig)).toMatch(/"(required|any|ANY)"/);
  });

  test("a history with calls, where no tool is on offer any more, lets the model call none", async () => {
    const ids = { toolCallId: "call_a", toolName: "weather" };
    const prompt: LanguageModelV3Prompt = [
      { role: "user", content: [{ type: "text", text: "Weather?" }] },
      { role: "assistant", content: [{ type: "tool-call", ...ids, input: {} }] },
      { role: "tool", content: [{ type: "tool-result", ...ids, output: { type: "text", value: "drizzle" } }] },
    ];

    await call({ prompt }).reply;

    const { tools, tool_choice } = server.requests[0].body;
    const declaredAndForbidden = [[{ name: "weather" }], { type: "none" }];
    expect([tools, tool_choice]).toMatchObject(
      provider === "anthropic" ? declaredAndForbidden : [undefined, undefined],
    );
  });

  test("a call and its result go back with what the provider needs, and nothing that it would refuse", async () => {
    server.reply(() => ({ toolCalls: [{ name: "weather", arguments: { city: "Bergen" } }] }));
    const [{ id, name, input, providerOptions }] = (await call({ tools: TOOLS }).reply).toolCalls;
    const ids = { toolCallId: id, toolName: name };
    const prompt: LanguageModelV3Prompt = [
      { role: "user", content: [{ type: "text", text: "Weather?" }] },
      { role: "assistant", content: [{ type: "tool-call", ...ids, input: JSON.parse(input), providerOptions }] },
      { role: "tool", content: [{ type: "tool-result", ...ids, output: { type: "text", value: "drizzle" } }] },
    ];

    await call({ tools: TOOLS, prompt }).reply;

    const sent = JSON.stringify(server.requests[1].body);
    expect(sent).toMatch(/Bergen.*drizzle/);
    expect(sent.includes(THOUGHT_SIGNATURE)).toBe(provider === "google");
    expect(sent).not.toContain("fc_1");
  });

  test("of 1,000 prompt tokens, the 900 cached ones cost the cached price", async () => {
    server.reply(() => ({ usage: { prompt: 1000, cached: 900, completion: 10 } }));
    const { reply, attempts } = call();

    await reply;

    expect(attempts[0].usage).toEqual({ input_tokens: 1000, cached_input_tokens: 900, output_tokens: 10 });
    const cost = price && expect.closeTo((100 * price.input + 900 * price.cached + 10 * price.output) / 1e6, 10);
    expect(attempts[0].cost_usd).toEqual(cost);
  });

  test("an answer that hit the token limit says so", async () => {
    server.reply(() => ({ finish: "length" }));

    expect((await call().reply).finish).toBe("length");
  });

  test.each([
    [401, "provider_key_refused"],
    [429, "provider_rate_limited"],
    [500, "provider_error"],
  ])("a %i names the model, the status and the cause, but not the key", async (status, code) => {
    server.reply(() => ({ status, text: `No luck with ${KEY}, or key-of****test` }));

    await expect(call().reply).rejects.toMatchObject({
      kind: "upstream",
      code,
      message: `${provider} model "${model}" answered ${status}: No luck with [key], or [key].`,
    });
    expect(server.requests).toHaveLength(1);
  });

  test.each([
    ["a dropped connection", false],
    ["a cleanly closed one", true],
  ])("a stream cut halfway by %s is a failure", async (_how, cleanCut) => {
    server.reply(() => ({ text: "One two three four.", cutAfter: 2, cleanCut }));
    const { reply, attempts } = call();

    await expect(reply).rejects.toMatchObject({ kind: "upstream", code: "provider_stream_cut" });
    expect(attempts).toMatchObject([{ error: { code: "provider_stream_cut" } }]);
  });

  test("an error inside the stream is a failure, not a short answer", async () => {
    server.reply(() => ({ text: "One two", streamError: "Overloaded" }));

    await expect(call().reply).rejects.toMatchObject({ kind: "upstream" });
  });

  test("cancelling gives the text so far, and hangs up on the provider", async () => {
    server.reply(() => ({ text: "One two.", hold: new Promise(() => {}) }));
    const cancel = new AbortController();
    const { reply, speaking, attempts } = call({ signal: cancel.signal });

    await speaking;
    cancel.abort();

    expect(await reply).toEqual({ text: "One ", toolCalls: [], finish: "cancelled" });
    expect(attempts).toMatchObject([{ cost_usd: null, first_token_ms: expect.any(Number) }]);
    await server.requests[0].closed;
  });

  if (provider === "anthropic") {
    test("the instructions and the history are marked for caching", async () => {
      await call().reply;

      const marked = [{ cache_control: { type: "ephemeral" } }];
      expect(server.requests[0].body).toMatchObject({ system: marked, messages: [{ content: marked }] });
    });
  }

  if (provider === "openai") {
    test("OpenAI is asked not to keep the conversation", async () => {
      await call().reply;

      expect(server.requests[0].body.store).toBe(false);
    });
  }
});
