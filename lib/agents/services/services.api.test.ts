import { describe, expect, test } from "vitest";
import { startProduct } from "@/testing/product";
import { findingsOf, graphThatSays, serviceWithPrompts, shipping } from "@/testing/shipping";
import { resolveService } from "./resolve";

const product = await startProduct({ SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();

const FAST = { provider: "openai", model: "gpt-4o-mini" };
const PLAIN = { provider: "openai", model: "gpt-4o" };
const DEAR = { provider: "anthropic", model: "claude-opus-4-1" };

async function serviceTagged(tags, where = workspace) {
  const service = await serviceWithPrompts(where, "A", "B");
  await service.patch({ tags });
  return service;
}

async function issuesOf(service) {
  return (await service.read()).health.issues.map(({ version_set, rule }) => `${version_set} ${rule}`);
}

function standAloneGraph(objective, where = workspace) {
  return where.ok("POST", "/graphs", { name: "Shared", content: graphThatSays(objective) });
}

describe("a service", () => {
  test("is found by a tag in any case", async () => {
    const own = await product.workspace();
    const service = await serviceTagged([" Phone", "PRODUCTION", "phone", "eu"], own);
    await own.service();

    expect((await own.ok("GET", "/services?tag=pHone")).data).toMatchObject([
      { id: service.id, tags: ["phone", "production", "eu"], policies: ["production", "voice"] },
    ]);
  });

  test("shares its agent with another, which has sets of its own and can be deleted alone", async () => {
    const first = await serviceWithPrompts(workspace, "A", "B");
    const settings = { agent_id: first.agentId, name: "Phone line", release: { agent_version: 1 } };

    const created = await workspace.call("POST", "/services", settings);
    const second = shipping(workspace, { id: created.body.id, agentId: first.agentId });

    expect(created.status).toBe(201);
    expect([await first.versions(), await second.versions()]).toEqual([
      { edge: 2, release: 2 },
      { edge: 2, release: 1 },
    ]);
    const { conversation_id } = (await second.chat("Hi")).body;
    await workspace.ok("DELETE", second.path);
    expect((await workspace.ok("GET", `/services?agent_id=${first.agentId}`)).data).toMatchObject([{ id: first.id }]);
    expect(await workspace.transcript(conversation_id)).toHaveLength(2);
  });

  test("is not made if its first release breaks a rule", async () => {
    const { agentId } = await workspace.service();

    const reply = await workspace.call("POST", "/services", {
      agent_id: agentId,
      name: "X",
      release: { agent_version: 5 },
    });

    expect(reply.status).toBe(422);
    expect((await workspace.ok("GET", `/services?agent_id=${agentId}`)).data).toHaveLength(1);
  });

  test("refuses turns while it is paused", async () => {
    const service = await serviceWithPrompts(workspace, "A");

    await service.patch({ is_active: false });
    expect((await service.chat("Hi")).body.error.code).toBe("service_paused");

    await service.patch({ is_active: true });
    expect((await service.chat("Hi")).status).toBe(200);
  });

  test("links only a stand-alone graph of its own workspace", async () => {
    const service = await serviceWithPrompts(workspace, "A");
    await service.save("graph.yaml", graphThatSays("Greet"));
    const agentsOwn = (await service.set("edge")).serving_graph;
    const theirs = await standAloneGraph("Greet", await product.workspace());

    expect((await service.patch({ graph_id: agentsOwn.id })).body.error.code).toBe("graph_not_stand_alone");
    for (const graph_id of [theirs.id, "", "flow"]) expect((await service.patch({ graph_id })).status).toBe(404);
  });
});

describe("a production service", () => {
  test("needs the agent pinned, and warns of behaviors that are not", async () => {
    const service = await serviceTagged(["production"]);

    const floating = await service.put("test", { agent_version: null });

    expect(floating).toMatchObject({ status: 422, body: { error: { code: "rules_broken" } } });
    expect(findingsOf(floating)).toEqual(["error unpinned_version", "warning unpinned_behaviors"]);
    expect(findingsOf(await service.put("test", { agent_version: 1 }))).toEqual(["warning unpinned_behaviors"]);
    expect(findingsOf(await service.put("test", { pin_latest: true }))).toEqual([]);
  });

  test("needs a stand-alone graph pinned too", async () => {
    const service = await serviceTagged(["production"]);
    await service.patch({ graph_id: (await standAloneGraph("Greet")).id });
    const pins = { agent_version: 1, behaviors: {} };

    expect(findingsOf(await service.put("test", pins))).toEqual(["error unpinned_version"]);
    expect(findingsOf(await service.put("test", { ...pins, graph_version: 1 }))).toEqual([]);
  });

  test("releases nothing without a preview, which then cannot be deleted", async () => {
    const service = await serviceTagged(["production"]);

    expect(findingsOf(await service.promote("edge", "release"))).toContain("error preview_required");
    await service.promote("edge", "preview");

    expect((await service.promote("preview", "release")).status).toBe(200);
    expect(findingsOf(await workspace.call("DELETE", `${service.path}/version-sets/preview`))).toEqual([
      "error protected_set",
    ]);
  });

  test("rolls back without a preview", async () => {
    const service = await serviceTagged([]);
    await service.put("release", { agent_version: 1 });
    await service.promote("edge", "release");
    await service.patch({ tags: ["production"] });

    expect((await service.rollBack()).body.after.agent_version).toBe(1);
  });
});

describe("models", () => {
  test.each([
    ["voice", { main: FAST }, []],
    ["voice", { main: { provider: "builtin" } }, []],
    ["voice", { main: PLAIN }, ["error not_voice_model"]],
    ["phone", { main: { ...FAST, fallback: { ...FAST, fallback: PLAIN } } }, ["error not_voice_model"]],
    ["voice", { main: FAST, explore: PLAIN }, ["error not_voice_model"]],
    ["voice", {}, ["warning no_models", "warning inherited_model"]],
    ["economy", null, []],
    ["economy", { main: { provider: "builtin" }, explore: PLAIN }, []],
    ["economy", { main: { ...PLAIN, fallback: DEAR } }, ["error premium_model"]],
    ["voice economy", { main: DEAR }, ["error not_voice_model", "error premium_model"]],
    ["other", { main: DEAR }, []],
  ])("tagged %s, %j finds %j", async (tags, models, findings) => {
    const service = await serviceTagged(tags.split(" "));

    const reply = await service.put("test", { models });

    expect(findingsOf(reply)).toEqual(findings);
    expect(reply.status).toBe(findings.some((finding) => finding.startsWith("error")) ? 422 : 200);
  });

  test("a premium model in the manifest is a warning, for the versions that have it", async () => {
    const service = await serviceTagged(["economy"]);
    await service.save("switchboard.json", { name: "Desk", models: { main: PLAIN, explore: DEAR } });

    const { warnings } = (await service.promote("edge", "test")).body;

    expect(warnings).toMatchObject([
      { message: expect.stringMatching(/claude-opus-4-1 as its explore model.*manifest/) },
    ]);
    expect(findingsOf(await service.put("test", { agent_version: 2 }))).toEqual([]);
  });

  test("releasing a model that has no key is a warning, until it has one or a fallback does", async () => {
    const own = await product.workspace();
    const service = await serviceTagged([], own);
    await service.put("alone", { models: { main: DEAR } });
    await service.put("backed", { models: { main: { ...DEAR, fallback: PLAIN } } });

    expect(findingsOf(await service.promote("backed", "release"))).toEqual([]);
    expect(findingsOf(await service.promote("alone", "release"))).toEqual(["warning model_not_connected"]);
    expect(await issuesOf(service)).toEqual(["release model_not_connected"]);

    await own.ok("PUT", "/secrets/ANTHROPIC_API_KEY", { value: "a key" });
    expect(await issuesOf(service)).toEqual([]);
  });

  test("an edit of the catalogue holds for promotions and health at once, and can be undone", async () => {
    const own = await product.workspace();
    const service = await serviceTagged(["economy"], own);
    await service.put("test", { models: { main: PLAIN } });

    const edited = await own.ok("PUT", "/model-catalogue", { entries: [{ model: "GPT-4*", premium: true }] });

    expect(edited).toEqual({
      is_default: false,
      entries: [{ provider: null, model: "GPT-4*", voice: false, premium: true }],
    });
    expect(findingsOf(await service.promote("test", "preview"))).toEqual(["error premium_model"]);
    expect(await issuesOf(service)).toEqual(["test premium_model", "release inherited_model"]);
    expect((await workspace.ok("GET", "/model-catalogue")).is_default).toBe(true);

    await own.ok("PUT", "/model-catalogue", { entries: null });
    expect(await issuesOf(service)).toEqual([]);
  });

  test("the catalogue cannot say two things of one model", async () => {
    const entries = [{ model: "big", premium: true }, { model: "Big" }];

    expect((await workspace.call("PUT", "/model-catalogue", { entries })).body.error.code).toBe("repeated_entry");
  });
});

test("health follows a service from its tag to a release that is level with preview", async () => {
  const service = await serviceTagged([]);
  expect((await service.read()).health).toEqual({ status: "ok", issues: [] });

  await service.patch({ tags: ["production"] });
  expect(await issuesOf(service)).toEqual([
    "preview missing_set",
    "release unpinned_version",
    "release unpinned_behaviors",
  ]);

  await service.put("release", { agent_version: 1, pin_latest: true });
  await service.promote("edge", "preview");
  expect((await service.read()).health).toMatchObject({ status: "warning", issues: [{ rule: "drift" }] });

  await service.promote("preview", "release");
  expect((await service.read()).health).toEqual({ status: "ok", issues: [] });
});

describe("what the API says that a set serves", () => {
  test("is what a turn runs on, for every way to pin an agent, a graph and a model", async () => {
    const service = await serviceWithPrompts(workspace, "A");
    await service.promote("edge", "before-graphs");
    await service.save("graph.yaml", graphThatSays("Own 1"));
    await service.save("graph.yaml", graphThatSays("Own 2"));
    await service.put("old-tree", { agent_version: 2 });
    await service.put("old-graph", { graph_version: 1, models: { main: FAST } });
    await service.put("graph-alone", { agent_version: 1, graph_version: 2 });
    await service.put("no-graph", { graph_version: 0 });

    async function checkEverySet() {
      const graphs = {};
      for (const set of (await service.read()).version_sets) {
        const events = await (await service.stream({ message: "Hi", version_set: set.name })).all();
        const graph = set.serving_graph && { id: set.serving_graph.id, version: set.serving_graph.version };
        const started = events.find(({ type }) => type === "turn.started");
        expect([started.agent_version, started.graph ?? null], set.name).toEqual([set.serving_version, graph]);
        expect(product.model.requests.at(-1).body.model, set.name).toBe(set.serving_models[0].model);
        graphs[set.name] = product.model.requests.at(-1).body.messages[0].content.match(/(Own|Shared) \d/)?.[0];
      }
      return graphs;
    }

    const pinned = { "old-graph": "Own 1", "graph-alone": "Own 2" };
    expect(await checkEverySet()).toEqual({ ...pinned, edge: "Own 2", release: "Own 2", "old-tree": "Own 1" });

    const shared = await standAloneGraph("Shared 1");
    await service.patch({ graph_id: shared.id });
    await service.promote("edge", "release", { backup: false });
    await workspace.ok("POST", `/graphs/${shared.id}/versions`, { content: graphThatSays("Shared 2") });
    expect(await checkEverySet()).toEqual({ ...pinned, edge: "Shared 2", release: "Shared 1", "old-tree": "Shared 2" });

    await service.patch({ graph_id: null });
    expect(await checkEverySet()).toEqual({ ...pinned, edge: "Own 2", release: "Shared 1", "old-tree": "Own 1" });
  });

  test("is what a turn is given, for every way to pin behaviors", async () => {
    const service = await serviceWithPrompts(workspace, "A");
    const create = (name, services) => workspace.ok("POST", "/behaviors", { name, triggers: ["One"], services });
    const [applied, loose, off] = [
      await create("Applied", [service.id]),
      await create("Loose", []),
      await create("Off", [service.id]),
    ];
    await service.promote("edge", "release", { backup: false });
    await service.put("chosen", { behaviors: { [loose.id]: null } });
    await service.put("none", { behaviors: {} });
    for (const { id } of [applied, loose]) await workspace.ok("PATCH", `/behaviors/${id}`, { triggers: ["Two"] });
    await workspace.ok("PATCH", `/behaviors/${off.id}`, { is_active: false });

    const label = ({ name, version }) => `${name} ${version}`;
    const expected = { edge: ["Applied 2"], chosen: ["Loose 2"], none: [], release: ["Applied 1"] };
    for (const [name, behaviors] of Object.entries(expected)) {
      const described = (await service.set(name)).serving_behaviors.filter(({ is_active }) => is_active);
      const resolved = await resolveService({ workspaceId: workspace.id }, service.id, name);
      expect([described.map(label), resolved.behaviors.map(label)], name).toEqual([behaviors, behaviors]);
    }
  });
});
