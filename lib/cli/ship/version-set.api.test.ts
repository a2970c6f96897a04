import { expect, test } from "vitest";
import { loggedIn } from "@/testing/cli";
import { startProduct } from "@/testing/product";
import { graphThatSays, shipping } from "@/testing/shipping";

const product = await startProduct();
const MINI = { provider: "openai", model: "gpt-4o-mini" };
const SLOW = { provider: "anthropic", model: "claude-opus-4-1" };

/** MyService, whose agent has 5 versions and whose graph has 3, in a workspace that is saved under two names. */
async function setUp(settings = {}) {
  const workspace = await product.workspace();
  const service = shipping(workspace, await workspace.service({ name: "MyAgent", system_prompt: "Say A." }));
  for (const objective of ["One", "Two", "Three"]) await service.save("graph.yaml", graphThatSays(objective));
  await service.save("prompt.md", "Say B.");
  await service.patch({ name: "MyService", ...settings });
  return { workspace, service, ...(await loggedIn(product.url, workspace, "production", "dogfood")) };
}

test("list shows each set with its pins and models, as a table or as JSON", async () => {
  const { service, run } = await setUp();
  await service.put("preview", { agent_version: 4, graph_version: 2, behaviors: {}, models: { main: MINI } });

  const table = await run("switchboard version-set list MyService -e production");
  const { json } = await run("switchboard version-set list MyService -e production --json");

  expect(table.stdout).toMatchInlineSnapshot(`
    "Version sets of MyService on production

    VERSION SET  AGENT       GRAPH  BEHAVIORS             MODEL
    edge         5 (latest)  3      0 behaviors (latest)  openai/gpt-4o (manifest's)
    preview      4           2      0 behaviors           openai/gpt-4o-mini
    release      5 (latest)  3      0 behaviors (latest)  openai/gpt-4o (manifest's)
    "
  `);
  expect(json.version_sets).toEqual((await service.read()).version_sets);
});

test("upsert makes a set that follows the latest, and with --latest pins the numbers of now", async () => {
  const { service, run } = await setUp();

  const made = await run("switchboard version-set upsert personal-alex -s MyService -e dogfood --apply");
  expect(made.stdout).toContain("✓ Created personal-alex of MyService on dogfood");
  expect(await service.set("personal-alex")).toMatchObject({ agent_version: null, graph_version: null });

  await run("switchboard version-set upsert personal-alex -s MyService -e dogfood --latest --apply");
  expect(await service.set("personal-alex")).toMatchObject({ agent_version: 5, graph_version: 3 });

  await service.save("prompt.md", "Say C.");
  await run("switchboard version-set upsert personal-alex -s MyService -e dogfood --latest --apply");
  expect(await service.set("personal-alex")).toMatchObject({ agent_version: 6, graph_version: 3 });
});

test("upsert copies another set, or pins the versions that it is given", async () => {
  const { service, run } = await setUp();
  await service.put("test", { agent_version: 2, graph_version: 1, models: { main: MINI } });

  await run("switchboard version-set upsert preview -s MyService -e production --copy-from test --apply");
  expect(await service.set("preview")).toMatchObject({ agent_version: 2, graph_version: 1, models: { main: MINI } });

  await run("switchboard version-set upsert preview -s MyService -e production -a 5 -g 3 --apply");
  expect(await service.set("preview")).toMatchObject({ agent_version: 5, graph_version: 3, models: { main: MINI } });

  const { stdout } = await run("switchboard version-set upsert preview -s MyService -e production -a 3 -g 2 --apply");
  expect(stdout).toMatchInlineSnapshot(`
    "✓ Updated preview of MyService on production

                     preview before      preview after
      Agent version  5                   3                   ← differs
      Graph version  3                   2                   ← differs
      Main model     openai/gpt-4o-mini  openai/gpt-4o-mini
      Explore model  -                   -
    "
  `);
});

test("upsert changes only what its flags name: models, behaviors, or with --reset everything", async () => {
  const { workspace, service, run } = await setUp();
  const behavior = (name) => workspace.ok("POST", "/behaviors", { name, triggers: ["one"], services: [service.id] });
  const [urgent, polite] = [await behavior("Urgent=care"), await behavior("Polite")];
  await workspace.ok("PATCH", `/behaviors/${urgent.id}`, { triggers: ["two"] });
  const upsert = async (flags) =>
    (await run(`switchboard version-set upsert test -e dogfood ${flags} --apply --json`)).json;

  expect((await upsert("-a 2 --model openai/meta/llama-3 --behavior urgent=care=1")).after).toMatchObject({
    models: { main: { provider: "openai", model: "meta/llama-3" } },
    behaviors: { [urgent.id]: 1, [polite.id]: null },
  });
  const { after } = await upsert(`--explore-model '${JSON.stringify(MINI)}' --behavior ${polite.id}=none -g none`);
  expect([after.agent_version, after.graph_version, after.behaviors]).toEqual([2, 0, { [urgent.id]: 1 }]);
  expect(after.models).toEqual({ main: { provider: "openai", model: "meta/llama-3" }, explore: MINI });

  expect((await upsert("--model none --latest")).after).toMatchObject({
    behaviors: { [urgent.id]: 2, [polite.id]: 1 },
    serving_models: [{ source: "manifest" }, { source: "set" }],
  });
  expect((await upsert("--reset")).after).toMatchObject({ agent_version: null, behaviors: null, models: null });
});

test("versions that do not exist are each named, unless the check is skipped", async () => {
  const { service, run } = await setUp();

  const refused = await run("switchboard version-set upsert preview -s MyService -e production -a 999 -g 888 --apply");
  expect(refused.code).toBe(1);
  expect(refused.stderr).toMatch(/version 999 of the agent.*\n.*version 888 of the graph/);
  expect(refused.stderr).toContain("switchboard asset agent version-list MyAgent -e production");
  expect(refused.stderr).toContain("switchboard asset context-graph version-list MyAgent -e production");
  expect(await service.versions()).not.toHaveProperty("preview");

  await run("switchboard version-set upsert preview -s MyService -e production -a 5 -g 3 --skip-version-check --apply");
  expect(await service.set("preview")).toMatchObject({ agent_version: 5, missing: [] });

  const early = await run("switchboard version-set upsert preview -e production -a 6 --skip-version-check --apply");
  expect(early).toMatchObject({ code: 0, stdout: expect.stringContaining("6 (missing)") });
  expect((await service.chat({ message: "Hi", version_set: "preview" })).body.error.code).toBe("version_missing");
});

test("diff sets two sets side by side, with the files that differ", async () => {
  const { service, run } = await setUp();
  await service.put("preview", { agent_version: 5, graph_version: 3 });
  await service.put("release", { agent_version: 4, graph_version: 3 });

  const { stdout } = await run("switchboard version-set diff preview release -s MyService -e production");
  const { json } = await run("switchboard version-set diff preview release -s MyService -e production --json");

  expect(stdout).toMatchInlineSnapshot(`
    "MyService on production

                     preview                     release
      Agent version  5                           4                           ← differs
      Graph version  3                           3
      Main model     openai/gpt-4o (manifest's)  openai/gpt-4o (manifest's)
      Explore model  -                           -

    They differ in: agent.

    Files in preview, against release:
      edited  prompt.md
    "
  `);
  expect(json).toMatchObject({
    differences: ["agent"],
    files: [{ path: "prompt.md", before: "Say A.", after: "Say B." }],
  });
});

test("a promotion is served from the next turn, and a rollback brings the old release back", async () => {
  const { service, run } = await setUp();
  await service.put("preview", { agent_version: 5, graph_version: 3 });
  await service.put("release", { agent_version: 1, graph_version: 0 });
  async function servedPrompt() {
    await service.chat("Hi");
    return product.model.requests.at(-1).body.messages[0].content;
  }

  const promoted = await run("switchboard version-set promote preview release -s MyService -e production --apply");
  expect(promoted.stdout).toContain("switchboard version-set rollback -s MyService --apply -e production");
  expect(await servedPrompt()).toContain("Say B.");

  const preview = await run("switchboard version-set rollback -s MyService -e production");
  expect(preview.stdout).toMatchInlineSnapshot(`
    "Would roll back release of MyService on production

                     release before              release after
      Agent version  5                           1                           ← differs
      Graph version  3                           none                        ← differs
      Main model     openai/gpt-4o (manifest's)  openai/gpt-4o (manifest's)
      Explore model  -                           -

    What release served would be kept as release-previous.

    Dry run: nothing was changed. Add --apply to do it.
    "
  `);
  expect(await service.versions()).toMatchObject({ release: 5, "release-previous": 1 });

  await run("switchboard version-set rollback -s MyService -e production --apply");
  expect(await servedPrompt()).toContain("Say A.");

  await run("switchboard version-set promote release-previous release -s MyService -e production --apply");
  expect(await service.versions()).toMatchObject({ release: 5 });
});

test("after a promotion with no backup there is nothing to roll back to", async () => {
  const { service, run } = await setUp();
  await service.put("preview", { agent_version: 2 });

  await run("switchboard version-set promote preview release -s MyService -e production --no-backup --apply");
  const { code, json } = await run("switchboard version-set rollback -s MyService -e production --apply --json");

  expect(await service.versions()).toEqual({ edge: 5, preview: 2, release: 2 });
  expect([code, json.error.code]).toEqual([3, "no_backup"]);
});

test("a promotion can insist on what was tested", async () => {
  const { service, run } = await setUp();
  const { fingerprint } = (await run("switchboard version-set show edge -e dogfood --json")).json;
  await service.save("prompt.md", "Untested.");

  const { code } = await run(`switchboard version-set promote edge preview -e dogfood --expect ${fingerprint} --apply`);

  expect(code).toBe(3);
  expect(await service.versions()).not.toHaveProperty("preview");
});

test("show gives one set's details", async () => {
  const { service, run } = await setUp();
  await service.put("preview", { agent_version: 4, models: { main: { ...MINI, fallback: SLOW } } });

  const { stdout } = await run("switchboard version-set show preview -s MyService -e production");
  const { json } = await run("switchboard version-set show preview -s MyService -e production --json");

  expect(stdout).toMatch(/Agent version +4\n/);
  expect(stdout).toMatch(/Main model +openai\/gpt-4o-mini → anthropic\/claude-opus-4-1\n/);
  expect(json).toEqual(await service.set("preview"));
});

test("delete removes a set of one's own, but never edge or release, nor the service for a name of dots", async () => {
  const { service, run } = await setUp();
  await service.put("test-old", {});

  const { stdout } = await run("switchboard version-set delete test-old -s MyService -e dogfood --apply");
  const codes = [];
  for (const name of ["edge", "release", "test-old", "..", "../..", "''"]) {
    codes.push((await run(`switchboard version-set delete ${name} -s MyService -e dogfood --apply`)).code);
  }

  expect(stdout).toContain("✓ Deleted test-old of MyService");
  expect(codes).toEqual([3, 3, 1, 1, 1, 1]);
  expect(await service.versions()).toEqual({ edge: 5, release: 5 });
});

test("without --apply no command changes anything, and each says so", async () => {
  const { service, run } = await setUp();
  await service.put("test", { agent_version: 2 });
  await service.promote("test", "release");
  const before = [await service.read(), await service.history()];

  for (const command of ["upsert new", "upsert test -a 3", "promote edge release", "rollback", "delete test"]) {
    const line = `switchboard version-set ${command} -s MyService -e production`;
    expect((await run(line)).stdout).toMatch(/^Would .*Dry run: nothing was changed\. Add --apply to do it\.\n$/s);
    expect((await run(`${line} --json`)).json.dry_run).toBe(true);
  }

  expect([await service.read(), await service.history()]).toEqual(before);
});

test("a voice service refuses a slow model, and the command that the refusal names lists the quick ones", async () => {
  const { service, run } = await setUp();
  await service.put("preview", { models: { main: SLOW } });
  await service.patch({ name: "Voice Service", tags: ["voice"] });

  const refused = await run(`switchboard version-set upsert preview -s "Voice Service" -e production --apply`);
  const info = await run("switchboard channel llm-info --channel phone -e production");

  expect(refused.code).toBe(1);
  expect(refused.stderr).toContain("uses anthropic/claude-opus-4-1");
  expect(refused.stderr).toContain("See: switchboard channel llm-info --channel phone -e production");
  expect(info.stdout).toMatch(/haiku\S* +yes +no +yes\n/);
  expect(info.stdout).toMatch(/opus\S* +no +yes +no\n/);
});

test("llm-info follows the workspace's own catalogue, for each channel and preset", async () => {
  const { workspace, run } = await setUp();
  const entries = [{ model: "quick", voice: true, premium: true }, { model: "cheap" }];
  await workspace.ok("PUT", "/model-catalogue", { entries });
  async function allowed(flags) {
    const { json } = await run(`switchboard channel llm-info ${flags} -e dogfood --json`);
    return json.models.filter(({ allowed }) => allowed).map(({ model }) => model);
  }

  expect(await allowed("--channel phone")).toEqual(["quick"]);
  expect(await allowed("--preset economy")).toEqual(["cheap"]);
  expect(await allowed("--channel text")).toEqual(["quick", "cheap"]);
});

test("a voice set with no models is made, with a warning", async () => {
  const { service, run } = await setUp({ name: "Voice Service", tags: ["voice"] });

  const made = await run(`switchboard version-set upsert test -s "Voice Service" -e dogfood --apply`);

  expect(made).toMatchObject({ code: 0, stderr: expect.stringContaining('Warning: "test" names no models') });
  expect(await service.versions()).toHaveProperty("test");
});

test("a dry run is refused by the rules of a production service just as the change would be", async () => {
  const { run } = await setUp({ tags: ["production"] });
  async function brokenRules(command) {
    const { json } = await run(`switchboard version-set ${command} -s MyService -e production --json`);
    return json.error.details.findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule);
  }

  expect(await brokenRules("upsert test")).toContain("unpinned_version");
  expect(await brokenRules("promote edge release")).toEqual(["preview_required"]);
  await run("switchboard version-set promote edge preview -s MyService -e production --apply");
  expect(await brokenRules("delete preview")).toEqual(["protected_set"]);
});
