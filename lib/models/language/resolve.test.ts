import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { loadSettings } from "@/lib/platform/settings";
import { buildIndex } from "@/lib/search/search-index";
import { accessWith, observeCall } from "@/testing/models";
import { startAnthropic } from "@/testing/wire/anthropic";
import { startOpenAi } from "@/testing/wire/openai";
import { checkModel } from "./check";
import { effectiveModel, providerStatuses, resolveChain } from "./resolve";
import { ModelConfig } from "./schema";

const server = await startOpenAi();
const anthropic = await startAnthropic();
afterAll(() => Promise.all([server.close(), anthropic.close()]));
afterEach(() => vi.unstubAllEnvs());
beforeEach(() => {
  server.reset();
  anthropic.reset();
  loadSettings({});
});

const call = (config, secrets = {}) => observeCall(resolveChain(config, accessWith(secrets), { buildIndex })).reply;

describe("an agent that names no model", () => {
  test("gets builtin when there is no key", () => {
    expect(effectiveModel(undefined, accessWith())).toEqual({ provider: "builtin", model: "builtin" });
  });

  test("gets the workspace's choice, else the workspace's key, else the server's", () => {
    loadSettings({ ANTHROPIC_API_KEY: "server" });
    const own = accessWith({ GOOGLE_API_KEY: "own" });
    const defaultModel = { provider: "openai", model: "chosen" };

    expect(effectiveModel(undefined, accessWith()).provider).toBe("anthropic");
    expect(effectiveModel(undefined, own).provider).toBe("google");
    expect(effectiveModel(undefined, { ...own, defaultModel })).toEqual(defaultModel);
  });
});

test("the effective model is the first of the chain that has a key", () => {
  const config = { provider: "anthropic", model: "a", fallback: { provider: "google", model: "g" } };

  expect(effectiveModel(config, accessWith({ GOOGLE_API_KEY: "own" })).model).toBe("g");
  expect(effectiveModel(config, accessWith()).model).toBe("a");
});

test("each provider says who connected it", () => {
  loadSettings({ OPENAI_BASE_URL: server.url, ANTHROPIC_API_KEY: "server" });
  const statuses = providerStatuses(accessWith({ ANTHROPIC_API_KEY: "own", OPENAI_COMPATIBLE_BASE_URL: server.url }));

  expect(Object.fromEntries(statuses.map(({ provider, source }) => [provider, source]))).toEqual({
    anthropic: "workspace",
    openai: "server",
    google: null,
    "openai-compatible": "workspace",
  });
});

describe("trust", () => {
  const SERVER_KEYS = { OPENAI_API_KEY: "server-key", ANTHROPIC_API_KEY: "server-key" };
  beforeEach(() => {
    for (const [name, value] of Object.entries(SERVER_KEYS)) vi.stubEnv(name, value);
    loadSettings({ ...SERVER_KEYS, OPENAI_BASE_URL: server.url, SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
  });

  test("the server's key goes to the server's URL, unless the workspace has its own", async () => {
    await call({ provider: "openai", model: "m" });
    await call({ provider: "openai", model: "m" }, { OPENAI_API_KEY: "own-key" });

    expect(server.requests.map(({ headers }) => headers.authorization)).toEqual([
      "Bearer server-key",
      "Bearer own-key",
    ]);
  });

  test("the server's key never goes to a URL from an agent's file", async () => {
    await call({ provider: "openai", model: "m", baseUrl: server.url });
    await call({ provider: "openai-compatible", model: "m", baseUrl: server.url });
    const refused = call({ provider: "anthropic", model: "m", baseUrl: anthropic.url });

    await expect(refused).rejects.toThrow("the server's key is never sent to a baseUrl");
    expect(server.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
    expect(anthropic.requests).toEqual([]);
  });

  test("env:NAME reads the workspace's secrets and never the server's environment", async () => {
    const config = { provider: "openai", model: "m", credentials: { api_key: "env:OPENAI_API_KEY" } };

    await expect(call(config)).rejects.toThrow("The workspace has no secret OPENAI_API_KEY");
    expect(server.requests).toEqual([]);
  });

  test("the saved key of a compatible server goes only to the saved URL", async () => {
    const secrets = { OPENAI_COMPATIBLE_BASE_URL: server.url, OPENAI_COMPATIBLE_API_KEY: "saved" };

    await call({ provider: "openai-compatible", model: "m" }, secrets);
    await call({ provider: "openai-compatible", model: "m", baseUrl: server.url }, secrets);

    expect(server.requests.map(({ headers }) => headers.authorization)).toEqual(["Bearer saved", undefined]);
  });

  test.each(["openai", "openai-compatible", "anthropic", "google"])(
    "a workspace's URL for %s passes the egress gate",
    async (provider) => {
      loadSettings({});
      const untouched = await startOpenAi();
      const config = { provider, model: "m", baseUrl: untouched.url, credentials: { api_key: "env:KEY" } };

      await expect(call(config, { KEY: "own-key" })).rejects.toMatchObject({ code: "host_not_allowed" });
      await untouched.close();
    },
  );
});

test("Anthropic's base URL works with or without its version", async () => {
  for (const url of [anthropic.url, anthropic.url.replace("v1", "")]) {
    loadSettings({ ANTHROPIC_BASE_URL: url, ANTHROPIC_API_KEY: "server-key" });
    expect((await call({ provider: "anthropic", model: "m" })).text).toBe("Hello there.");
  }
});

test("a check makes one call, and reports what came of it", async () => {
  const choice = { provider: "openai-compatible", model: "m" };
  const access = accessWith({ OPENAI_COMPATIBLE_BASE_URL: server.url, OPENAI_COMPATIBLE_API_KEY: "secret-1" });
  loadSettings({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });

  expect((await checkModel(choice, access)).ok).toBe(true);
  server.reply(() => ({ status: 500, text: "Bad key secret-1" }));
  expect(await checkModel(choice, access)).toEqual({
    ok: false,
    message: 'openai-compatible model "m" answered 500: Bad key [key].',
  });
  expect(await checkModel(choice, accessWith())).toMatchObject({
    ok: false,
    message: expect.stringContaining("OPENAI_COMPATIBLE_BASE_URL"),
  });
  expect(server.requests).toHaveLength(2);
});

test.each([
  [
    { provider: "openai", model: "m", credentials: { api_key: "sk-literal" } },
    "credentials.api_key",
    "workspace secret",
  ],
  [{ provider: "builtin", fallback: { provider: "google" } }, "fallback.model", "is required"],
  [{ provider: "builtin", fallback: { provider: "builtin", retry: 1 } }, "fallback", '"retry"'],
  [{ provider: "openai", model: "m", baseUrl: "file:///etc" }, "baseUrl", "https://"],
])("the config %j is refused at %s", (config, path, words) => {
  const [issue] = ModelConfig.safeParse(config).error.issues;

  expect(issue.path.join(".")).toBe(path);
  expect(issue.message).toContain(words);
  expect(issue.message).not.toContain("sk-literal");
});
