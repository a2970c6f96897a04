import { expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const workspace = await product.workspace();

test("a config is an agent of two files, with a service that has edge and release", async () => {
  const { id, agentId } = await workspace.service({ tools_config: ["echo"], agent_type: "client-side" });

  expect(await workspace.ok("GET", `/agents/${agentId}`)).toMatchObject({
    service_id: id,
    model: { provider: "openai", model: "gpt-4o" },
    tools: ["echo"],
    files: [{ path: "prompt.md", size: 9 }, { path: "switchboard.json" }],
  });
  expect((await workspace.ok("GET", `/services/${id}`)).version_sets).toMatchObject([
    { name: "edge", agent_version: null, serving_version: 1 },
    { name: "release", agent_version: null, serving_version: 1 },
  ]);
});

test("every save is a version, older ones stay readable, and a text is stored once", async () => {
  const service = await workspace.service();
  const files = `/agents/${service.agentId}/files`;

  expect((await service.save("knowledge/é b.md", "\uFEFFSame\r\ntext")).body).toEqual({ version: 2 });
  await service.save("knowledge/copy.md", "Same\ntext");
  await workspace.ok("DELETE", `${files}/knowledge/é b.md`);

  expect((await workspace.call("GET", `${files}/knowledge/é b.md`)).status).toBe(404);
  expect((await workspace.ok("GET", `${files}/knowledge/é b.md?version=2`)).content).toBe("Same\ntext");
  expect(await product.sql("SELECT FROM contents WHERE text LIKE '%Same%'")).toHaveLength(1);
  const { data } = await workspace.ok("GET", `/agents/${service.agentId}/versions?limit=2`);
  expect(data.map(({ summary }) => summary)).toEqual(["Deleted knowledge/é b.md", "Added knowledge/copy.md"]);
});

test("saves at the same moment lose no file", async () => {
  const service = await workspace.service();

  const saves = await Promise.all([..."abcde"].map((name) => service.save(`knowledge/${name}.md`, name)));

  expect(saves.map(({ body }) => body.version).sort()).toEqual([2, 3, 4, 5, 6]);
  expect((await workspace.ok("GET", `/agents/${service.agentId}`)).files).toHaveLength(7);
});

const strictTool = (parameters) => ({ type: "function", function: { name: "t", strict: true, parameters } });

test.each([
  ["switchboard.json", '{\n  "name": "A"\n  "tools": []\n}', /^switchboard\.json, line 3: .*comma expected/],
  ["switchboard.json", "", /the file is empty/],
  ["switchboard.json", '{ "name": "A" }\n{}', /line 2: there is more after/],
  ["switchboard.json", {}, /line 1: name: is required/],
  [
    "switchboard.json",
    { name: "A", models: { main: { provider: "acme", model: "m" } } },
    /line 5: models\.main\.provider: .*anthropic/,
  ],
  ["switchboard.json", { name: "A", scope: { requiresScope: true } }, /line 3: .*"requiresScope"/],
  ["switchboard.json", { name: "A", timezone: "Paris" }, /line 3: timezone: must be an IANA time zone/],
  ["switchboard.json", { name: "A", tools: ["a", "a"] }, /line 5: tools\[1\]: "a" is declared twice/],
  ["switchboard.json", { name: "A", tools: ["two words"] }, /tools\[0\]: must be 1 to 64 letters/],
  [
    "switchboard.json",
    { name: "A", tools: [{ type: "function", function: {} }] },
    /tools\[0\]\.function\.name: is required/,
  ],
  [
    "switchboard.json",
    { name: "A", tools: [strictTool({ properties: { x: {} }, additionalProperties: false })] },
    /needs "x" in "required"/,
  ],
  ["switchboard.json", { name: "A", tools: [strictTool({ type: "object" })] }, /"additionalProperties": false/],
  ["amodal.json", "[", /^amodal\.json, line 1/],
  ["..%2Foutside.md", "x", /must stay inside the agent's tree/],
  ["%2Fetc%2Fpasswd", "x", /must stay inside the agent's tree/],
  ["a%5Cb.md", "x", /backslash/],
  ["prompt.md/inner.md", "x", /both a file and a folder/],
])("a fault in %s is named, and the working version stays (%#)", async (path, content, message) => {
  const service = await workspace.service();

  const { status, body } = await service.save(path, content);

  expect(status).toBe(422);
  expect(body.error.message).toMatch(message);
  expect((await workspace.ok("GET", `/agents/${service.agentId}`)).latest_version).toBe(1);
});

test("amodal.json serves as the manifest, but an agent cannot be left with none", async () => {
  const service = await workspace.service();
  const files = `/agents/${service.agentId}/files`;
  await service.save("amodal.json", { name: "Ops", version: "1.0.0", userContext: "You work in ops.", mcp: {} });

  await workspace.ok("DELETE", `${files}/switchboard.json`);
  await service.chat("Hi");

  expect(product.model.requests[0].body.messages[0].content).toBe("You work in ops.\n\nBe brief.");
  expect((await workspace.call("DELETE", `${files}/amodal.json`)).status).toBe(422);
});

test("env: reads the workspace's secrets, never the server's environment", async () => {
  const credentials = { api_key: "env:OPENAI_API_KEY" };
  const own = await product.workspace();
  const service = await own.service({
    model_config: { provider: "openai-compatible", model: "m", baseUrl: product.model.url, credentials },
  });

  expect((await service.chat("Hi")).body.error.code).toBe("missing_provider_key");
  await own.ok("PUT", "/secrets/OPENAI_API_KEY", { value: "the-workspaces-key" });
  await service.chat("Hi");

  expect(product.model.requests.map(({ headers }) => headers.authorization)).toEqual(["Bearer the-workspaces-key"]);
});

test("an agent that names no model follows the workspace's default", async () => {
  const own = await product.workspace();
  const service = await own.service({ model_config: undefined });

  await own.ok("PATCH", "/models", { default_model: { provider: "openai", model: "chosen" } });
  await service.chat("Hi");

  expect(product.model.requests[0].body.model).toBe("chosen");
  expect((await own.ok("PATCH", "/models", { default_model: null })).effective_model.model).not.toBe("chosen");
});

test("a deleted agent answers no more, and its conversations stay", async () => {
  const service = await workspace.service();
  const { conversation_id } = (await service.chat("Hi")).body;

  await workspace.ok("DELETE", `/agents/${service.agentId}`);

  expect((await service.chat("Hi")).status).toBe(404);
  expect(await workspace.transcript(conversation_id)).toHaveLength(2);
});
