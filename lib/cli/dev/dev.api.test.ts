import { renameSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { agentFiles, loggedIn } from "@/testing/cli";
import { startProduct } from "@/testing/product";
import { serviceOn } from "@/testing/workspace";

const product = await startProduct();

async function setUp(files = {}) {
  const workspace = await product.workspace();
  const terminal = await loggedIn(product.url, workspace);
  terminal.write({ ...agentFiles("Say A."), ...files });

  async function serve(flags = "") {
    const dev = terminal.start(`switchboard dev -e staging ${flags}`);
    await dev.printed(/Watching for changes|"ready"/);
    return dev;
  }
  async function service() {
    const [{ id, service_id }] = (await workspace.ok("GET", "/agents")).data;
    return serviceOn(workspace, { id: service_id, agentId: id });
  }
  /** What the model is sent in a turn now. */
  async function served() {
    await (await service()).chat("Hi");
    const { body, headers } = product.model.requests.at(-1);
    return { prompt: body.messages[0].content, key: headers.authorization };
  }
  const secrets = async (query = "") => (await workspace.ok("GET", `/secrets${query}`)).data.map(({ name }) => name);
  return { ...terminal, workspace, serve, service, served, secrets };
}

test("an edit is served at once, an invalid one is shown while the last good version serves on", async () => {
  const { serve, served, write, path, workspace } = await setUp();
  const dev = await serve();

  // As editors save: to another name, and then over the file.
  write({ ".prompt.md.swp": "Say B." });
  renameSync(path(".prompt.md.swp"), path("prompt.md"));
  await dev.printed("Saved version 2. Edited prompt.md");
  expect((await served()).prompt).toContain("Say B.");

  write({ "switchboard.json": '{\n"name": ""}', "prompt.md": "Say C." });
  await dev.printed(/last good version keeps serving.*\n {2}switchboard\.json:2 {2}name/);
  expect((await served()).prompt).toContain("Say B.");

  write({ ...agentFiles("Say C."), "knowledge/new/a.md": "A." });
  await dev.printed(/added knowledge\/new\/a\.md/i);
  expect((await served()).prompt).toContain("Say C.");

  const { code, stdout } = await dev.stop();
  expect([code, stdout]).toEqual([0, expect.stringMatching(/Stopped\.\n$/)]);
  expect(stdout).not.toContain(workspace.key);
});

test("a folder that is no longer ignored is watched from then on", async () => {
  const { serve, write } = await setUp({ ".gitignore": "drafts/", "drafts/a.md": "One." });
  const dev = await serve();

  write({ ".gitignore": "" });
  await dev.printed("Saved version 2. Added drafts/a.md");
  write({ "drafts/a.md": "Two." });

  await dev.printed("Saved version 3. Edited drafts/a.md");
});

test("an edit in the console is written to the folder, and outlives the next edit there", async () => {
  const { serve, service, served, read, write } = await setUp();
  const dev = await serve();

  await (await service()).save("prompt.md", "From the console.");
  await dev.printed("Took version 2 from the server into this folder. Edited prompt.md");
  write({ "notes.md": "Notes." });
  await dev.printed("Saved version 3. Added notes.md");

  expect(read("prompt.md")).toBe("From the console.");
  expect((await served()).prompt).toContain("From the console.");
});

test("where both changed a file the folder's is served, and the console's is kept and named", async () => {
  const { serve, service, served, read, write } = await setUp();
  await (await serve()).stop();
  await (await service()).save("prompt.md", "From the console.");
  write({ "prompt.md": "From the folder." });

  const { events } = await (await serve("--json")).stop();

  expect(events.map(({ event }) => event)).toEqual(["conflict", "saved", "ready", "stopped"]);
  expect(read(`${events[0].set_aside}/prompt.md`)).toBe("From the console.");
  expect((await served()).prompt).toContain("From the folder.");
});

test(".env and scopes.json become secrets, and follow their files", async () => {
  const { serve, served, secrets, write, path } = await setUp({
    ".env": "OPENAI_API_KEY=first\nOTHER=1",
    ".amodal/scopes.json": JSON.stringify({ "household-1": { credentials: { USER_API_TOKEN: "tok" } } }),
  });
  const dev = await serve();
  expect((await served()).key).toBe("Bearer first");
  expect(await secrets("?scope_id=household-1")).toEqual(["USER_API_TOKEN"]);

  write({ ".env": "OPENAI_API_KEY=broken\nOTHER" });
  await dev.printed(/secrets were not loaded.*\n {2}\.env:2/);
  expect((await served()).key).toBe("Bearer first");

  write({ ".env": "OPENAI_API_KEY=second" });
  await dev.printed("Deleted secrets: OTHER");
  rmSync(path(".amodal/scopes.json"));
  await dev.printed("Deleted secrets: USER_API_TOKEN of household-1");

  expect((await served()).key).toBe("Bearer second");
  expect([await secrets(), await secrets("?scope_id=household-1")]).toEqual([["OPENAI_API_KEY"], []]);
  expect((await dev.stop()).stdout).not.toMatch(/first|second|broken/);
});

test("a secret that someone else set is neither replaced nor deleted, unless dev is told to", async () => {
  const { serve, served, secrets, write, workspace } = await setUp({ ".env": "OPENAI_API_KEY=mine\nSHARED=mine" });
  await workspace.ok("PUT", "/secrets/OPENAI_API_KEY", { value: "the-teams" });

  expect((await (await serve()).stop()).stdout).toContain("Kept the server's own OPENAI_API_KEY.");
  expect((await served()).key).toBe("Bearer the-teams");

  await workspace.ok("PUT", "/secrets/SHARED", { value: "the-teams" });
  write({ ".env": "OPENAI_API_KEY=mine" });
  await serve("--replace-secrets");
  expect((await served()).key).toBe("Bearer mine");
  expect(await secrets()).toContain("SHARED");
});

test("a key that may not set secrets still serves the files", async () => {
  const { serve, served, run, workspace } = await setUp({ ".env": "A=1" });
  const { api_key } = await workspace.ok("POST", "/keys", { name: "Mine", role: "developer" });
  await run(`switchboard login staging --url ${product.url} --key ${api_key}`);

  await (await serve()).printed("The secrets were not loaded.");

  expect((await served()).prompt).toContain("Say A.");
});

test("an agent of the same name on a shared server is not taken over", async () => {
  const { run, served, workspace } = await setUp();
  await workspace.service({ name: "Desk", system_prompt: "The team's." });

  expect((await run("switchboard dev -e staging")).code).toBe(3);
  expect((await served()).prompt).toContain("The team's.");
});
