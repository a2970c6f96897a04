import { describe, expect, test } from "vitest";
import { clientFor } from "@/testing/client";
import { startProduct } from "@/testing/product";
import { findingsOf, graphThatSays, serviceWithPrompts } from "@/testing/shipping";

const product = await startProduct({ SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();

const MINI = { main: { provider: "openai", model: "gpt-4o-mini", temperature: 0.2 } };

async function promptOf(service, version_set) {
  expect((await service.chat({ message: "Hello", version_set })).status).toBe(200);
  return product.model.requests.at(-1).body.messages[0].content;
}

function behaviorOn(service, more) {
  return workspace.ok("POST", "/behaviors", { name: "Pain", triggers: ["Pain"], services: [service.id], ...more });
}

describe("saving a set", () => {
  test("a new service has edge and release, both following the latest", async () => {
    const service = await serviceWithPrompts(workspace, "A", "B");

    const following = { agent_version: null, graph_version: null, behaviors: null, models: null, serving_version: 2 };
    expect((await service.read()).version_sets).toMatchObject([
      { name: "edge", ...following },
      { name: "release", ...following, unpinned: ["agent", "behaviors"] },
    ]);
  });

  test("a pinned set keeps its version while edge moves on, and clients get release by default", async () => {
    const service = await serviceWithPrompts(workspace, "Say A.");

    const reply = await service.put("release", { agent_version: 1 });
    await service.save("prompt.md", "Say B.");

    expect(reply).toMatchObject({
      status: 200,
      body: { before: { agent_version: null }, after: { agent_version: 1 } },
    });
    expect(await promptOf(service)).toContain("Say A.");
    expect(await promptOf(service, "edge")).toContain("Say B.");
  });

  test("a save replaces the whole set, unless copy_from gives what is left out", async () => {
    const service = await serviceWithPrompts(workspace, "A", "B");
    await service.put("test", { agent_version: 1, graph_version: 0, models: MINI });

    const copy = await service.put("preview", { copy_from: "test", agent_version: null });
    const whole = await service.put("test", { agent_version: 2 });

    expect(copy.body.after).toMatchObject({ agent_version: null, graph_version: 0, models: MINI });
    expect(whole.body.after).toMatchObject({ agent_version: 2, graph_version: null, models: null });
    expect(whole.body.differences).toEqual(["agent", "models"]);
    expect((await service.put("test", { copy_from: "nope" })).body.error.code).toBe("unknown_version_set");
  });

  test("pin_latest pins what was left out and keeps what was given", async () => {
    const service = await serviceWithPrompts(workspace, "A", "B");
    const { id } = await behaviorOn(service);

    const latest = await service.put("test", { pin_latest: true });
    const older = await service.put("test", { agent_version: 1, pin_latest: true });

    expect(latest.body.after).toMatchObject({
      agent_version: 2,
      graph_version: 0,
      behaviors: { [id]: 1 },
      unpinned: [],
    });
    expect(older.body.after.agent_version).toBe(1);
  });

  test("edge cannot be updated, promoted to or deleted, and release cannot be deleted", async () => {
    const service = await serviceWithPrompts(workspace, "A");

    const replies = [
      await service.put("edge", { agent_version: 1 }),
      await service.promote("release", "edge"),
      await workspace.call("DELETE", `${service.path}/version-sets/edge`),
      await workspace.call("DELETE", `${service.path}/version-sets/release`),
    ];

    expect(replies.map(({ status, body }) => `${status} ${body.error.code}`)).toEqual([
      ...Array(3).fill("409 edge_is_locked"),
      "409 release_is_permanent",
    ]);
    expect(await service.history()).toHaveLength(1);
  });

  test("a deleted set is gone for turns too", async () => {
    const service = await serviceWithPrompts(workspace, "A");
    await service.put("personal-alex_2", { agent_version: null });
    const remove = () => workspace.call("DELETE", `${service.path}/version-sets/personal-alex_2`);

    expect([(await remove()).status, (await remove()).status]).toEqual([204, 404]);
    expect((await service.chat({ message: "Hi", version_set: "personal-alex_2" })).status).toBe(404);
  });

  test.each(["Test", "a.b", "a/b", "$set", "two words", "é", "a\n", "x".repeat(41)])("%j is no name", async (name) => {
    const service = await serviceWithPrompts(workspace, "A");

    for (const reply of [await service.put(encodeURIComponent(name), {}), await service.promote("edge", name)]) {
      expect(reply.status).toBe(422);
      expect(reply.body.error.message).toContain("lowercase letters");
    }
  });

  test.each([{ agent_verison: 1 }, { dry_run: true }, { agent_version: 0 }, { models: { mian: MINI.main } }])(
    "%j is refused rather than read as unpinned",
    async (body) => {
      const service = await serviceWithPrompts(workspace, "A");

      expect((await service.put("test", body)).status).toBe(422);
    },
  );

  test("every version that does not exist is named at once", async () => {
    const service = await serviceWithPrompts(workspace, "A");
    const { id } = await behaviorOn(service);
    const pins = { agent_version: 999, graph_version: 888, behaviors: { [id]: 7 } };

    const refused = await service.put("test", pins);
    const skipped = await service.put("test", { ...pins, skip_version_check: true });

    expect(refused.status).toBe(422);
    expect(refused.body.error.message).toMatch(/999 of the agent.*888 of the graph.*7 of the behavior "Pain"/);
    expect(findingsOf(skipped)).toEqual([
      "warning version_missing",
      "warning version_missing",
      "error version_missing",
    ]);
  });

  test("a set that skipped the check serves nothing, and cannot be promoted, until its version exists", async () => {
    const service = await serviceWithPrompts(workspace, "Say A.");
    await service.put("next", { agent_version: 2, skip_version_check: true, pin_latest: true });

    expect((await service.chat({ message: "Hi", version_set: "next" })).body.error.code).toBe("version_missing");
    expect(findingsOf(await service.promote("next", "release"))).toEqual(["error version_missing"]);
    expect((await service.read()).health).toMatchObject({ status: "error", issues: [{ version_set: "next" }] });

    await service.save("graph.yaml", graphThatSays("Greet"));

    expect(await service.set("next")).toMatchObject({ missing: [], serving_graph: { version: 1 } });
    expect(await promptOf(service, "next")).toContain("Say A.");
  });

  test("another workspace's behavior is not found, and a deleted one drops out", async () => {
    const service = await serviceWithPrompts(workspace, "A");
    const other = await (await product.workspace()).ok("POST", "/behaviors", { name: "Theirs", triggers: ["Hi"] });
    const { id } = await behaviorOn(service);
    await service.put("test", { behaviors: { [id.toUpperCase()]: 1 } });
    expect((await service.set("test")).behaviors).toEqual({ [id]: 1 });

    await workspace.ok("DELETE", `/behaviors/${id}`);

    expect((await service.put("copy", { copy_from: "test" })).body.after.behaviors).toEqual({});
    for (const key of [other.id, "pain"])
      expect((await service.put("test", { behaviors: { [key]: 1 } })).status).toBe(404);
  });
});

describe("promoting", () => {
  test("turns every latest into a number, and leaves out behaviors that are off or not applied", async () => {
    const service = await serviceWithPrompts(workspace, "A");
    await service.save("graph.yaml", graphThatSays("Greet"));
    const { id } = await behaviorOn(service);
    await workspace.ok("PATCH", `/behaviors/${id}`, { triggers: ["Ache"] });
    await behaviorOn(service, { is_active: false });
    await behaviorOn(service, { services: [] });

    const { status, body } = await service.promote("edge", "preview");
    await service.save("graph.yaml", graphThatSays("Wave"));
    await workspace.ok("PATCH", `/behaviors/${id}`, { triggers: ["Hurt"] });

    expect(status).toBe(200);
    expect(body.after).toMatchObject({ agent_version: 2, graph_version: 1, unpinned: [] });
    expect(body.after.behaviors).toEqual({ [id]: 2 });
    expect(await service.set("preview")).toEqual(body.after);
    expect(await service.versions()).toEqual({ edge: 3, preview: 2, release: 3 });
  });

  test("a rollback holds from the next turn, and a second one undoes it", async () => {
    const service = await serviceWithPrompts(workspace, "Say A.");
    await service.promote("edge", "release");
    await service.save("prompt.md", "Say B.");
    await service.promote("edge", "release");
    expect(await promptOf(service)).toContain("Say B.");

    expect((await service.rollBack()).status).toBe(200);
    expect(await promptOf(service)).toContain("Say A.");

    await service.rollBack();
    expect(await service.versions()).toMatchObject({ release: 2, "release-previous": 1 });
  });

  test("an unpinned release is backed up as the numbers that it served", async () => {
    const service = await serviceWithPrompts(workspace, "A", "B");
    await service.put("test", { agent_version: 1 });

    await service.promote("test", "release");

    expect(await service.set("release-previous")).toMatchObject({ agent_version: 2, unpinned: [] });
  });

  test("the first promotion pins release, and says that its backup is the same", async () => {
    const service = await serviceWithPrompts(workspace, "A", "B");

    const { body } = await service.promote("edge", "release");

    expect(body).toMatchObject({ changed: true, differences: [], backup: { agent_version: 2 } });
    expect(body.warnings[0].message).toContain("A rollback changes nothing");
    expect((await service.rollBack()).body.changed).toBe(false);
  });

  test("promoting the same thing again keeps the backup and adds no history", async () => {
    const service = await serviceWithPrompts(workspace, "A", "B");
    await service.put("release", { agent_version: 1 });
    await service.put("test", { agent_version: 2, models: MINI });
    await service.promote("test", "release");
    const history = await service.history();

    expect((await service.promote("test", "release")).body).toMatchObject({ changed: false, backup: null });
    expect(await service.versions()).toMatchObject({ release: 2, "release-previous": 1 });
    expect(await service.history()).toEqual(history);
  });

  test("a release that serves nothing does not replace a good backup", async () => {
    const service = await serviceWithPrompts(workspace, "A");
    await service.promote("edge", "release");
    await service.put("release", { agent_version: 9, skip_version_check: true });

    await service.rollBack();

    expect(await service.versions()).toMatchObject({ release: 1, "release-previous": 1 });
  });

  test("with no backup, a rollback says why it cannot be done", async () => {
    const service = await serviceWithPrompts(workspace, "A");
    await service.promote("edge", "preview");
    await service.promote("preview", "release", { backup: false });

    expect(await service.rollBack()).toMatchObject({ status: 409, body: { error: { code: "no_backup" } } });
  });

  test("a set that does not exist cannot be promoted, nor a set to itself", async () => {
    const service = await serviceWithPrompts(workspace, "A");

    expect((await service.promote("test", "release")).body.error.message).toContain("Use one of: edge, release");
    expect((await service.promote("release", "release")).body.error.code).toBe("same_set");
  });

  test("with expect, what was saved since the preview is not promoted unseen", async () => {
    const service = await serviceWithPrompts(workspace, "A");
    const { fingerprint } = await service.set("edge");
    await service.save("prompt.md", "B");

    expect((await service.promote("edge", "release", { expect: fingerprint })).body.error.code).toBe("set_changed");
  });

  test("with expect, two people who roll back at once roll back once", async () => {
    const service = await serviceWithPrompts(workspace, "A", "B");
    await service.put("release", { agent_version: 1, models: MINI });
    const { backup } = (await service.promote("edge", "release")).body;

    const replies = await Promise.all([1, 2].map(() => service.rollBack({ expect: backup.fingerprint })));

    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect((await service.versions()).release).toBe(1);
  });

  test("many promotions at once take turns, and no reader sees release and its backup mixed", async () => {
    const numbers = Array.from({ length: 16 }, (_, index) => index + 2);
    const service = await serviceWithPrompts(workspace, "1", ...numbers.map(String));
    const pinsOf = (n) => ({ agent_version: n, models: { main: { provider: "openai", model: `model-${n}` } } });
    await service.put("release", pinsOf(1));
    for (const n of numbers) await service.put(`set-${n}`, pinsOf(n));

    const seen = await Promise.all(
      numbers.flatMap((n) => [service.promote(`set-${n}`, "release").then(service.read), service.read()]),
    );

    const promotions = (await service.history()).filter(({ action }) => action === "promoted").reverse();
    const order = [1, ...promotions.map(({ after }) => after.agent_version)];
    expect(promotions.map(({ before }) => before.agent_version)).toEqual(order.slice(0, -1));
    expect(order.toSorted((a, b) => a - b)).toEqual([1, ...numbers]);
    expect(await service.versions()).toMatchObject({ release: order.at(-1), "release-previous": order.at(-2) });
    for (const { version_sets } of seen) {
      const [release, previous] = version_sets.filter(({ name }) => name.startsWith("release"));
      expect(release).toMatchObject(pinsOf(release.agent_version));
      if (release.agent_version > 1)
        expect(previous).toMatchObject(pinsOf(order[order.indexOf(release.agent_version) - 1]));
    }
  });
});

test("a dry run gives the same reply or refusal as the real thing, and stores nothing", async () => {
  const service = await serviceWithPrompts(workspace, "A", "B");
  const changes = [
    ["POST", "rollback"],
    ["PUT", "version-sets/test", { agent_version: 1, models: MINI }],
    ["PUT", "version-sets/test", { agent_version: 3 }],
    ["POST", "promote", { from: "test", to: "release" }],
    ["POST", "rollback"],
    ["DELETE", "version-sets/test"],
    ["DELETE", "version-sets/release"],
  ];
  const gist = ({ status, body }) => [status, body.error?.message ?? { ...body, dry_run: undefined }];

  for (const [method, path, body] of changes) {
    const before = [await service.read(), await service.history()];
    const dry = await workspace.call(method, `${service.path}/${path}?dry_run=true`, body);
    expect([await service.read(), await service.history()]).toEqual(before);
    expect(gist(dry)).toEqual(gist(await workspace.call(method, `${service.path}/${path}`, body)));
  }
});

test("the history says who did what, with the set before and after", async () => {
  const service = await serviceWithPrompts(workspace, "A", "B");
  const { api_key: key } = await workspace.ok("POST", "/keys", { name: "Deploy bot", role: "developer" });
  await service.put("test", { agent_version: 1 });
  await clientFor(product.url, { "X-API-Key": key }).ok("POST", `${service.path}/promote`, {
    from: "test",
    to: "release",
  });
  await service.rollBack();
  await workspace.ok("DELETE", `${service.path}/version-sets/test`);
  await service.patch({ is_active: false });

  expect(await service.history()).toMatchObject([
    { action: "updated", before: { is_active: true }, after: { is_active: false } },
    { action: "set_deleted", version_set: "test", before: { agent_version: 1 }, after: null },
    { action: "rolled_back", before: { agent_version: 1 }, after: { agent_version: 2 } },
    { action: "promoted", author: "Key: Deploy bot", from: "test", version_set: "release", backed_up: true },
    { action: "set_saved", version_set: "test", before: null },
    { action: "created" },
  ]);
});

test("a viewer sees the sets and changes nothing", async () => {
  const service = await serviceWithPrompts(workspace, "A");
  const { api_key: key } = await workspace.ok("POST", "/keys", { name: "Viewer", role: "viewer" });
  const viewer = clientFor(product.url, { "X-API-Key": key });

  const replies = await Promise.all([
    viewer.call("PUT", `${service.path}/version-sets/test`, {}),
    viewer.call("DELETE", `${service.path}/version-sets/test`),
    viewer.call("POST", `${service.path}/promote`, { from: "edge", to: "release" }),
    viewer.call("POST", `${service.path}/rollback`),
    viewer.call("PATCH", service.path, { tags: [] }),
    viewer.call("DELETE", service.path),
    viewer.call("POST", "/services", { agent_id: service.agentId, name: "Mine" }),
    viewer.call("PUT", "/model-catalogue", { entries: [] }),
  ]);

  expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([403]));
  expect((await viewer.call("GET", `${service.path}/changes`)).status).toBe(200);
});
