import { expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();

const listOf = (files) => Object.entries(files).map(([path, content]) => ({ path, content }));

async function newAgent(files = {}) {
  const tree = { "switchboard.json": '{ "name": "Desk" }', "prompt.md": "Be brief.", ...files };
  const { id } = await workspace.ok("POST", "/agents", { files: listOf(tree) });
  const url = `/agents/${id}`;
  return {
    url,
    save: (changes, options?) => workspace.call("POST", `${url}/versions`, { files: listOf(changes), ...options }),
    async files(version = "") {
      const { files } = await workspace.ok("GET", `${url}/tree?version=${version}`);
      return Object.fromEntries(files.map(({ path, content }) => [path, content]));
    },
    history: async () => (await workspace.ok("GET", `${url}/versions`)).data,
  };
}

test("several files are saved as one version, which says what changed", async () => {
  const agent = await newAgent({ "notes.txt": "Old" });

  const { body } = await agent.save({ "prompt.md": "Be kind.", "knowledge/a.md": "A", "notes.txt": null });

  expect(body).toEqual({
    version: 2,
    changed: [
      { path: "knowledge/a.md", change: "added" },
      { path: "notes.txt", change: "deleted" },
      { path: "prompt.md", change: "edited" },
    ],
  });
  expect(Object.keys(await agent.files())).toEqual(["knowledge/a.md", "prompt.md", "switchboard.json"]);
  expect((await agent.files(1))["notes.txt"]).toBe("Old");
  expect((await agent.history())[0].summary).toBe("Edited prompt.md, added knowledge/a.md, deleted notes.txt");
});

test("a replacement deletes what it does not name, and the same files again make no version", async () => {
  const agent = await newAgent({ "knowledge/a.md": "A" });
  const tree = { "switchboard.json": '{ "name": "Renamed" }', "prompt.md": "One\nTwo" };

  await agent.save(tree, { replace: true, summary: "From CI" });
  const again = await agent.save({ ...tree, "prompt.md": "\uFEFFOne\r\nTwo" }, { replace: true });

  expect(again.body).toEqual({ version: 2, changed: [] });
  expect(await agent.files()).toEqual(tree);
  expect((await agent.history())[0].summary).toBe("From CI");
  expect((await workspace.ok("GET", agent.url)).name).toBe("Renamed");
});

test("one faulty file keeps all of a save out, and checking first finds the same problems", async () => {
  const agent = await newAgent();
  const before = await agent.files();
  const changes = { "prompt.md": "Fine", "switchboard.json": '{\n"name": "A",\n"timezone": 5 }', "graph.yaml": "[" };

  const { problems } = await workspace.ok("POST", `${agent.url}/validate`, { files: listOf(changes) });
  const { status, body } = await agent.save(changes);

  expect(status).toBe(422);
  expect(problems).toMatchObject([{ file: "switchboard.json", line: 3 }, { file: "graph.yaml" }]);
  expect(body.error.details.problems).toEqual(problems);
  expect(await agent.files()).toEqual(before);
});

test("a file is checked against those that the save does not touch, and checking stores nothing", async () => {
  const agent = await newAgent({ "agents/scout.md": "Look things up." });
  const check = (changes) => workspace.ok("POST", `${agent.url}/validate`, { files: listOf(changes) });

  const clash = await check({ "switchboard.json": '{ "name": "A", "tools": ["ask_scout"] }' });

  expect(clash.problems).toMatchObject([{ file: "agents/scout.md" }]);
  expect(await check({ "prompt.md": "Fine" })).toEqual({ problems: [] });
  expect(await agent.history()).toHaveLength(1);
});

test("of saves from one base version, one wins and the others are told what it changed", async () => {
  const agent = await newAgent();

  const saves = await Promise.all([..."abcd"].map((text) => agent.save({ "prompt.md": text }, { base_version: 1 })));

  expect(saves.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
  expect((await agent.files())["prompt.md"]).toBe("abcd"[saves.findIndex(({ status }) => status === 200)]);
  expect(saves.find(({ status }) => status === 409).body.error).toMatchObject({
    code: "version_conflict",
    details: { latest_version: 2, changed: [{ path: "prompt.md", change: "edited" }] },
  });
});

test.each([1, 3])("every way of saving refuses base version %i when the latest is 2", async (base_version) => {
  const agent = await newAgent();
  await agent.save({ "prompt.md": "Theirs" });

  const replies = await Promise.all([
    workspace.call("PUT", `${agent.url}/files/prompt.md`, { content: "Mine", base_version }),
    workspace.call("DELETE", `${agent.url}/files/prompt.md?base_version=${base_version}`),
    workspace.call("POST", `${agent.url}/restore`, { version: 1, base_version }),
  ]);

  expect(replies.map(({ body }) => body.error?.code)).toEqual(Array(3).fill("version_conflict"));
  expect((await agent.files())["prompt.md"]).toBe("Theirs");
});

test("any two versions can be compared, either way round", async () => {
  const agent = await newAgent();
  await agent.save({ "prompt.md": "Two" });
  await agent.save({ "knowledge/a.md": "A" });
  const diff = async (query) => (await workspace.ok("GET", `${agent.url}/diff?${query}`)).files;

  expect(await diff("from=3&to=1")).toEqual([
    { path: "knowledge/a.md", change: "deleted", before: "A", after: null },
    { path: "prompt.md", change: "edited", before: "Two", after: "Be brief." },
  ]);
  expect(await diff("")).toEqual([{ path: "knowledge/a.md", change: "added", before: null, after: "A" }]);
  expect(await diff("to=1")).toMatchObject([{ change: "added" }, { change: "added" }]);
  expect((await workspace.call("GET", `${agent.url}/diff?from=9`)).status).toBe(404);
});

test("a restored version comes back whole as a new one, and those between stay", async () => {
  const agent = await newAgent({ "knowledge/a.md": "A" });
  await agent.save({ "knowledge/a.md": null, "knowledge/b.md": "B", "switchboard.json": '{ "name": "Other" }' });

  const { version } = await workspace.ok("POST", `${agent.url}/restore`, { version: 1 });

  expect(version).toBe(3);
  expect(await agent.files()).toEqual(await agent.files(1));
  expect((await agent.files(2))["knowledge/b.md"]).toBe("B");
  expect((await agent.history())[0].summary).toBe("Restored version 1");
  expect((await workspace.ok("GET", agent.url)).name).toBe("Desk");
});

test("a graph is numbered on its own, and keeps its number while other files change", async () => {
  const { id } = await workspace.ok("POST", "/agents", { template: "clinic-front-desk" });
  const { content } = await workspace.ok("GET", `/agents/${id}/files/graph.yaml`);

  await workspace.ok("PUT", `/agents/${id}/files/knowledge/a.md`, { content: "A" });
  await workspace.ok("PUT", `/agents/${id}/files/graph.yaml`, { content: `# A note\n${content}` });
  await workspace.ok("DELETE", `/agents/${id}/files/graph.yaml`);

  const { data } = await workspace.ok("GET", `/agents/${id}/versions`);
  expect(data.map(({ graph_version }) => graph_version)).toEqual([null, 2, 1, 1]);
  expect((await workspace.ok("GET", `/agents/${id}`)).has_graph).toBe(false);
  expect((await workspace.ok("GET", `/agents/${id}?version=1`)).has_graph).toBe(true);
});

test("limits count the files that a save does not touch", async () => {
  const many = Array.from({ length: 1998 }, (_, index) => [`knowledge/${index}.md`, "Same"]);
  const agent = await newAgent(Object.fromEntries(many));

  const oneMore = await agent.save({ "knowledge/last.md": "A" });
  const tooLong = await agent.save({ "knowledge/0.md": "é".repeat(1_100_000) });

  expect([oneMore.status, tooLong.status]).toEqual([413, 413]);
  expect(tooLong.body.error.message).toBe("knowledge/0.md is over 2 MB. Split it.");
});

test("a whole tree may come in one request, larger than other requests may be", async () => {
  const exports = [..."abcde"].map((letter) => [`exports/${letter}.csv`, letter.repeat(2_000_000)]);

  const agent = await newAgent(Object.fromEntries(exports));

  expect((await workspace.ok("GET", agent.url)).files[4]).toEqual({ path: "exports/e.csv", size: 2_000_000 });
});

test("an agent tells which of its models can be called, and which secrets are set or missing", async () => {
  const own = await product.workspace();
  const fallback = { provider: "google", model: "g", fallback: { provider: "openai", model: "o" } };
  const main = { provider: "anthropic", model: "a", credentials: { api_key: "env:OWN_KEY" }, fallback };
  const files = listOf({
    "switchboard.json": JSON.stringify({ name: "A", models: { main } }),
    "connections/crm/spec.json":
      '{ "baseUrl": "https://crm.example", "headers": { "X-Key": "Key env:CRM_TOKEN" } } // was "env:OLD_TOKEN"',
    "knowledge/setup.md": "Write env:NOT_A_NEED there.",
  });
  await own.ok("PUT", "/secrets/CRM_TOKEN", { value: "crm-token-value" });

  const agent = await own.ok("POST", "/agents", { files });

  expect(agent.secrets).toEqual([
    { name: "CRM_TOKEN", status: "set", needed_by: ["connections/crm/spec.json"] },
    { name: "GOOGLE_API_KEY", status: "missing", needed_by: ["google / g"] },
    { name: "OPENAI_API_KEY", status: "server", needed_by: ["openai / o"] },
    { name: "OWN_KEY", status: "missing", needed_by: ["switchboard.json"] },
  ]);
  expect(agent.models.main.chain.map(({ missing }) => missing)).toEqual([
    expect.stringContaining("OWN_KEY"),
    expect.stringContaining("GOOGLE_API_KEY"),
    null,
  ]);
  expect(agent.models.explore).toEqual({ is_default: true, chain: agent.models.main.chain });
  expect(JSON.stringify(agent)).not.toContain("crm-token-value");
});

test("a viewer may read and check files, but not save them", async () => {
  const agent = await newAgent();
  const { api_key: key } = await workspace.ok("POST", "/keys", { name: "Viewer", role: "viewer" });
  const post = async (path, body) => (await workspace.call("POST", path, body, { "X-API-Key": key })).status;

  expect(await post(`${agent.url}/validate`, { files: [] })).toBe(200);
  expect(await post(`${agent.url}/versions`, { files: [] })).toBe(403);
  expect(await post(`${agent.url}/restore`, { version: 1 })).toBe(403);
  expect(await post("/agents", { template: "blank" })).toBe(403);
});
