import { afterAll, beforeEach, expect, test } from "vitest";
import { loadSettings } from "@/lib/platform/settings";
import { buildIndex } from "@/lib/search/search-index";
import { accessWith, observeCall } from "@/testing/models";
import { startOpenAi, type Answer } from "@/testing/wire/openai";
import { resolveChain } from "./resolve";

const server = await startOpenAi();
afterAll(() => server.close());
beforeEach(() => {
  server.reset();
  loadSettings({ OPENAI_BASE_URL: server.url });
});

const SPARE = { provider: "openai", model: "spare" };
const FOREVER = new Promise(() => {});

function call(config = {}, request = {}) {
  return observeCall(
    resolveChain({ provider: "openai", model: "main", ...config }, accessWith(), { buildIndex }),
    request,
  );
}

/** One answer for each request, and then the default. */
function answers(...script: (Answer | Promise<Answer>)[]) {
  server.reply(() => script.shift() ?? {});
}

const modelsAsked = () => server.requests.map((request) => request.body.model);

test("the fallback answers when the first model fails, and the next call starts at the first again", async () => {
  answers({ status: 500 });
  const { reply, attempts, heard } = call({ fallback: SPARE });

  expect((await reply).text).toBe("Hello there.");
  await call({ fallback: SPARE }).reply;

  expect(heard).toEqual(["Hello ", "there."]);
  expect(attempts.map(({ model, error, cost_usd }) => [model, error?.code, cost_usd])).toEqual([
    ["main", "provider_error", 0],
    ["spare", undefined, null],
  ]);
  expect(modelsAsked()).toEqual(["main", "spare", "main"]);
});

test("text that can be taken back is, before the fallback starts afresh", async () => {
  answers({ text: "Half an answer", cutAfter: 1, cleanCut: true });
  const { reply, heard } = call({ fallback: SPARE }, { restartable: true });

  expect((await reply).text).toBe("Hello there.");
  expect(heard).toEqual(["Half ", "[restart]", "Hello ", "there."]);
});

test("text that cannot be taken back is never followed by a second answer", async () => {
  answers({ text: "Half an answer", cutAfter: 1, cleanCut: true });

  await expect(call({ fallback: SPARE, retries: 2 }).reply).rejects.toMatchObject({ code: "provider_stream_cut" });
  expect(modelsAsked()).toEqual(["main"]);
});

test("a spent chain names every failure", async () => {
  answers({ status: 500, text: "Broken" }, { status: 429, text: "Slow down" });

  await expect(call({ fallback: SPARE }).reply).rejects.toMatchObject({
    kind: "upstream",
    code: "provider_rate_limited",
    message: 'openai model "main" answered 500: Broken. Then openai model "spare" answered 429: Slow down.',
  });
});

test("a model with no key is a failed attempt, and the chain goes on", async () => {
  const { reply, attempts } = call({ provider: "anthropic", fallback: SPARE });

  expect((await reply).text).toBe("Hello there.");
  expect(attempts.map((attempt) => attempt.error?.code)).toEqual(["missing_provider_key", undefined]);
});

test("a chain with no key at all says where to set one, and never turns into builtin", async () => {
  await expect(call({ provider: "google" }).reply).rejects.toMatchObject({
    kind: "invalid",
    code: "missing_provider_key",
    message: expect.stringContaining("Add GOOGLE_API_KEY in Settings"),
  });
});

test("a model is retried as often as its config says, but not after a refusal that will stand", async () => {
  const busy = { status: 429, headers: { "retry-after": "0" } };
  answers(busy, { status: 503 }, busy, { status: 400 });

  await expect(call({ retries: 2, fallback: { ...SPARE, retries: 2 } }).reply).rejects.toThrow("answered 400");
  expect(modelsAsked()).toEqual(["main", "main", "main", "spare"]);
});

test("a provider that asks for a long wait is passed over", async () => {
  answers({ status: 429, headers: { "retry-after": "3600" } });

  await call({ retries: 2, fallback: SPARE }).reply;

  expect(modelsAsked()).toEqual(["main", "spare"]);
});

test("cancelling ends the wait for a retry", async () => {
  answers({ status: 429, headers: { "retry-after": "19" } });
  const cancel = new AbortController();
  const { reply, attempts } = call({ retries: 1 }, { signal: cancel.signal });

  await expect.poll(() => attempts.length, { timeout: 15_000 }).toBe(1);
  cancel.abort();

  expect((await reply).finish).toBe("cancelled");
  expect(modelsAsked()).toEqual(["main"]);
});

test.each([
  ["before it answers", FOREVER],
  ["in the middle of its answer", { hold: FOREVER }],
])("a model that falls silent %s times out", async (_when, answer) => {
  server.reply((body) => (body.model === "main" ? answer : {}));
  const { reply, attempts } = call({ timeoutMs: 200, fallback: SPARE }, { restartable: true });

  expect((await reply).text).toBe("Hello there.");
  expect(attempts[0].error).toEqual({
    code: "provider_timeout",
    message: 'openai model "main" sent nothing for 200 ms.',
  });
});

test("a server that is down is named as the cause", async () => {
  const gone = await startOpenAi();
  await gone.close();
  loadSettings({ OPENAI_BASE_URL: gone.url });

  await expect(call().reply).rejects.toMatchObject({
    code: "provider_unreachable",
    message: expect.stringContaining("ECONNREFUSED"),
  });
});

test("a password in the server's URL stays out of the message", async () => {
  loadSettings({ OPENAI_BASE_URL: server.url.replace("//", "//user:hunter2@") });

  const failure = await call().reply.catch((error) => error);

  expect(failure.message).toContain("credentials");
  expect(failure.message).not.toContain("hunter2");
});

test("the server's base URL gets Chat Completions under any name, with the config's settings and no key", async () => {
  const tools = [{ type: "function", name: "ring", strict: true, inputSchema: { type: "object" } }];

  await call({ model: "my/model:7b", temperature: 0.2, maxOutputTokens: 50 }, { tools, toolChoice: "none" }).reply;

  const [{ body, headers }] = server.requests;
  expect(headers.authorization).toBeUndefined();
  expect(body).toMatchObject({
    model: "my/model:7b",
    messages: [
      { role: "system", content: "Be brief." },
      { role: "user", content: "Hi" },
    ],
    temperature: 0.2,
    max_tokens: 50,
    tools: [{ function: { name: "ring", strict: true } }],
    tool_choice: "none",
  });
});

test("a known model behind the server's base URL is priced, and counts that make no sense are not", async () => {
  answers(
    { usage: { prompt: 1000, cached: 900, completion: 0 } },
    { usage: { prompt: 10, cached: 900, completion: 0 } },
  );
  const costOfNext = async () => {
    const { reply, attempts } = call({ model: "gpt-4o" });
    await reply;
    return attempts[0].cost_usd;
  };

  expect(await costOfNext()).toBeCloseTo((100 * 2.5 + 900 * 1.25) / 1e6, 10);
  expect(await costOfNext()).toBeNull();
});

test("arguments that are no JSON reach the caller as they were written", async () => {
  answers({
    toolCalls: [
      { name: "ring", arguments: '{"number": 55' },
      { name: "hang_up", arguments: "" },
    ],
  });

  expect((await call().reply).toolCalls.map((toolCall) => toolCall.input)).toEqual(['{"number": 55', "{}"]);
});
