import { existsSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { agentFiles, loggedIn } from "@/testing/cli";
import { startProduct } from "@/testing/product";
import { serviceOn } from "@/testing/workspace";

const product = await startProduct();

async function treeOf(workspace, agentId) {
  const { version, files } = await workspace.ok("GET", `/agents/${agentId}/tree`);
  return { version, files: Object.fromEntries(files.map(({ path, content }) => [path, content])) };
}

/** A folder that has been pushed once, and a way to edit its agent as a colleague in the console would. */
async function pushed(files = {}) {
  const workspace = await product.workspace();
  const terminal = await loggedIn(product.url, workspace);
  terminal.write({ ...agentFiles(), ...files });
  const { agent_id: agentId } = (await terminal.run("switchboard push --apply --json")).json;
  const { save } = serviceOn(workspace, { id: "", agentId });
  return { ...terminal, workspace, agentId, colleagueSaves: save, tree: () => treeOf(workspace, agentId) };
}

test("a push is a dry run until --apply, which makes the agent, and later one version for all changes", async () => {
  const workspace = await product.workspace();
  const { run, write, path } = await loggedIn(product.url, workspace);
  write({ ...agentFiles(), "knowledge/old.md": "Old." });

  expect((await run("switchboard push")).stdout).toContain("Would push Desk to staging as a new agent");
  expect((await workspace.ok("GET", "/agents")).data).toEqual([]);
  const { agent_id } = (await run("switchboard push --apply --json")).json;

  write({ "prompt.md": "Be warm.", "knowledge/new.md": "New." });
  rmSync(path("knowledge/old.md"));
  const dryRun = await run("switchboard push --diff");
  expect(dryRun.stdout).toMatch(/as version 2\n +added +knowledge\/new.md\n +deleted +knowledge\/old.md\n +edited/);
  expect(dryRun.stdout).toMatch(/^-Be brief\.$.*^\+Be warm\.$/ms);
  expect(dryRun.stderr).toBe("Warning: release of Desk is not pinned, so users get a push at once.\n");
  expect((await treeOf(workspace, agent_id)).version).toBe(1);

  await run(`switchboard push --apply -m "Warmer"`);
  expect(await treeOf(workspace, agent_id)).toEqual({
    version: 2,
    files: { ...agentFiles("Be warm."), "knowledge/new.md": "New." },
  });
  expect((await workspace.ok("GET", `/agents/${agent_id}/versions`)).data[0].summary).toBe("Warmer");
  expect((await run("switchboard push --apply")).stdout).toContain("already has these files, as version 2");
});

test("files as Windows saves them arrive clean, count as unchanged afterwards, and secrets stay behind", async () => {
  const { run, tree, workspace } = await pushed({
    "prompt.md": Buffer.from("\uFEFFCafé\r\nouvert\r\n", "utf16le"),
    "knowledge/a.md": "\uFEFFOne\r\nTwo",
    ".env": "KEY=secret",
    "scopes.json": "{}",
  });

  expect((await tree()).files).toEqual({ ...agentFiles("Café\nouvert\n"), "knowledge/a.md": "One\nTwo" });
  expect((await workspace.ok("GET", "/secrets")).data).toEqual([]);
  expect((await run("switchboard push --json")).json.changed).toEqual([]);
  expect((await run("switchboard pull --json")).json.changed).toEqual([]);
});

test("an invalid folder never replaces a working version", async () => {
  const { run, write, tree } = await pushed();
  write({ "switchboard.json": "{" });

  expect((await run("switchboard push --apply")).code).toBe(1);
  expect(await tree()).toEqual({ version: 1, files: agentFiles() });
});

test("a push over someone else's save is a conflict, and a pull joins the two", async () => {
  const { run, read, write, tree, colleagueSaves } = await pushed({ "knowledge/a.md": "First." });
  await colleagueSaves("knowledge/a.md", "Theirs.");
  write({ "prompt.md": "Mine." });

  const refused = await run("switchboard push --apply");
  expect(refused).toMatchObject({ code: 3, stderr: expect.stringMatching(/someone else.*\n {2}knowledge\/a\.md\n/) });

  expect((await run("switchboard pull")).stdout).toContain("Dry run");
  expect(read("knowledge/a.md")).toBe("First.");
  expect((await run("switchboard push --apply")).code).toBe(3);

  await run("switchboard pull --apply");
  await run("switchboard push --apply");
  expect(await tree()).toEqual({ version: 3, files: { ...agentFiles("Mine."), "knowledge/a.md": "Theirs." } });
});

test("where both changed a file, a pull does nothing until it is told whose text to keep", async () => {
  const { run, read, write, tree, colleagueSaves } = await pushed();
  await colleagueSaves("prompt.md", "Theirs.");
  await colleagueSaves("notes.md", "Notes.");
  write({ "prompt.md": "Mine." });

  const { code, json } = await run("switchboard pull --apply --json");
  expect([code, json.error.details.paths, read("prompt.md")]).toEqual([3, ["prompt.md"], "Mine."]);

  await run("switchboard pull --keep-local --apply");
  await run("switchboard push --apply");
  expect((await tree()).files).toEqual({ ...agentFiles("Mine."), "notes.md": "Notes." });
});

test("--force takes one side's text, and a pull keeps a copy of what it replaces", async () => {
  const { run, read, write, tree, colleagueSaves } = await pushed();
  await colleagueSaves("prompt.md", "Theirs.");
  write({ "prompt.md": "Mine." });

  await run("switchboard pull --force");
  expect(read("prompt.md")).toBe("Mine.");
  const { json } = await run("switchboard pull --force --apply --json");
  expect([read("prompt.md"), read(`${json.set_aside}/prompt.md`)]).toEqual(["Theirs.", "Mine."]);

  await colleagueSaves("prompt.md", "Theirs again.");
  await run("switchboard push --force --apply");
  expect((await tree()).files).toEqual(agentFiles("Theirs."));
});

test("a pull into a new folder needs no --apply, but one that deletes does", async () => {
  const { run, read, path, workspace, agentId } = await pushed({ "knowledge/deep/a.md": "A." });

  expect((await run("switchboard pull ../copy")).stderr).toContain('--agent. This workspace has "Desk".');
  await run("switchboard pull ../copy --agent Desk");
  expect(read("../copy/knowledge/deep/a.md")).toBe("A.");

  await workspace.ok("DELETE", `/agents/${agentId}/files/knowledge/deep/a.md`);
  await run("switchboard pull ../copy");
  expect(existsSync(path("../copy/knowledge/deep/a.md"))).toBe(true);
  await run("switchboard pull ../copy --apply");
  expect(readdirSync(path("../copy")).sort()).toEqual([".switchboard", "prompt.md", "switchboard.json"]);
});

test("a fresh checkout does not replace the agent of its name unless it is forced to", async () => {
  const { run, write, path, tree } = await pushed();
  rmSync(path(".switchboard"), { recursive: true });
  write({ "prompt.md": "From CI." });

  expect(await run("switchboard push --apply")).toMatchObject({ code: 3, stderr: expect.stringContaining("never") });
  await run("switchboard push --force --apply");

  expect(await tree()).toEqual({ version: 2, files: agentFiles("From CI.") });
});

test("each environment has its own agent and its own base", async () => {
  const { run, write, tree } = await pushed();
  const production = await product.workspace();
  await run(`switchboard login production --url ${product.url} --key ${production.key}`);

  const { agent_id } = (await run("switchboard push -e production --apply --json")).json;
  write({ "switchboard.json": '{"name": "Renamed"}' });
  await run("switchboard push -e staging --apply");
  write({ "prompt.md": "Third." });
  await run("switchboard push -e staging --apply");
  await run("switchboard push -e production --apply");

  expect([(await tree()).version, (await treeOf(production, agent_id)).version]).toEqual([3, 2]);
});

test("a pull writes nothing hidden, ignored or through a link, and a push does not delete those", async () => {
  const { run, write, path, folder, tree, colleagueSaves } = await pushed({ ".gitignore": "drafts" });
  const offLimits = [".vscode/tasks.json", ".switchboard/links.json", "scopes.json", "drafts/a.md", "linked/a.md"];
  for (const file of offLimits) await colleagueSaves(file, "{}");
  write({ "../outside/keep": "" });
  symlinkSync(path("../outside"), path("linked"));

  const { json } = await run("switchboard pull --force --apply --json");
  write({ "prompt.md": "Mine." });
  await run("switchboard push --apply");

  expect(json.left_out.sort()).toEqual(offLimits.sort());
  expect(readdirSync(path("../outside"))).toEqual(["keep"]);
  expect(readdirSync(folder).sort()).toEqual([".gitignore", ".switchboard", "linked", "prompt.md", "switchboard.json"]);
  expect((await tree()).files).toMatchObject({ "prompt.md": "Mine.", "drafts/a.md": "{}", "linked/a.md": "{}" });
});

test("nothing is written through a .switchboard that is a link", async () => {
  const { run, write, path } = await pushed();
  write({ "../outside/keep": "", "../copy/notes.md": "" });
  symlinkSync(path("../outside"), path("../copy/.switchboard"));

  const { code, stderr } = await run("switchboard pull ../copy --agent Desk");

  expect([code, stderr]).toEqual([1, expect.stringContaining(".switchboard is a link")]);
  expect(readdirSync(path("../outside"))).toEqual(["keep"]);
});

test("a viewer's key cannot push", async () => {
  const { run, write, workspace } = await pushed();
  const { api_key } = await workspace.ok("POST", "/keys", { name: "Reader", role: "viewer" });
  await run(`switchboard login staging --url ${product.url} --key ${api_key}`);
  write({ "prompt.md": "Mine." });

  expect((await run("switchboard push --apply")).code).toBe(4);
});
