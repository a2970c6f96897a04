import { existsSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { agentFiles, openTerminal } from "@/testing/cli";
import { startApi } from "@/testing/connection";
import { LIBRARY_SCHEMA, libraryDocument } from "@/testing/library-api";

const api = await startApi();

function inAgentFolder(files: Record<string, string | Uint8Array> = {}) {
  const terminal = openTerminal();
  terminal.write({ ...agentFiles(), ...files });
  return terminal;
}

test("a package is connected, listed and disconnected, with no server", async () => {
  const { run, read } = inAgentFolder({ "connections/slack/rules.md": "Be kind." });
  const manifest = read("switchboard.json");

  const { stdout } = await run("switchboard pkg connect slack");
  const { json } = await run("switchboard pkg list --json");

  expect(stdout).toMatch(/Slack is connected.*rules\.md counts in place.*It needs SLACK_BOT_TOKEN/s);
  expect(json.filter(({ connected }) => connected)).toMatchObject([
    { name: "slack", overridden: ["connections/slack/rules.md"] },
  ]);
  expect((await run("switchboard validate")).code).toBe(0);
  await run("switchboard pkg disconnect slack");
  expect(read("switchboard.json")).toBe(manifest);
  expect((await run("switchboard pkg connect jira")).stderr).toContain("Use one of: github");
});

test("a package stays while a spec.json of one's own leans on its rules", async () => {
  const { run, read } = inAgentFolder({ "connections/slack/spec.json": JSON.stringify({ baseUrl: api.url }) });
  await run("switchboard pkg connect slack");

  expect((await run("switchboard pkg disconnect slack")).stderr).toContain("without the package's access rules");
  expect(read("switchboard.json")).toContain("slack");
});

test("--check fails while a document has drifted, writes nothing, and passes after a sync", async () => {
  const document = libraryDocument();
  api.answer(() => ({ body: document }));
  const { run, read } = inAgentFolder();
  const first = `switchboard pkg sync --from ${api.url}/api.json --tag books`;

  expect((await run(first)).stdout).toContain("Made the connection library, with 4 operations");
  expect((await run(`${first} --check`)).code).toBe(0);
  document.paths["/loans"] = { post: { tags: ["books"] }, get: { tags: ["internal"] } };
  expect(await run("switchboard pkg sync --check")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/added +POST \/loans\n$/),
  });
  expect(read("connections/library/surface.md")).not.toContain("/loans");
  expect((await run("switchboard pkg sync")).stdout).toContain("Synced library: 1 change");
  expect((await run("switchboard pkg sync --check --json")).json.has_drift).toBe(false);
  expect((await run(`${first} --tag internal`)).stderr).toContain('exists, with another "filter"');
});

test("a connection written by hand keeps the address of its first document, and says so of a second", async () => {
  const document = libraryDocument();
  api.answer(() => ({ body: document }));
  const { run } = inAgentFolder({ "connections/books/spec.json": '{"baseUrl": "https://library.example"}' });

  await run(`switchboard pkg sync --name books --from ${api.url}/v1.json`);

  expect((await run("switchboard pkg sync --check")).code).toBe(0);
  document.paths["/loans"] = { post: {} };
  const { stderr } = await run(`switchboard pkg sync --name books --from ${api.url}/v2.json`);
  expect(stderr).toContain(`specUrl still names ${api.url}/v1.json`);
});

test("another API with the same title does not replace a connection, but a newer document of its own syncs it", async () => {
  const document = libraryDocument();
  const { run, read } = inAgentFolder({
    ".env": "LIBRARY_API_KEY=of-another-library",
    "../first.json": JSON.stringify(document),
    "../newer.json": JSON.stringify({ ...document, paths: { ...document.paths, "/loans": { get: {} } } }),
    "../other.json": JSON.stringify({ ...document, paths: { "/tracks": { get: {} } } }),
  });
  expect((await run("switchboard pkg sync --from ../first.json")).stderr).toContain("LIBRARY_API_KEY is set already");

  expect(await run("switchboard pkg sync --from ../other.json")).toMatchObject({ code: 3 });
  expect(read("connections/library/surface.md")).toContain("GET /books");
  expect((await run("switchboard pkg sync --from ../newer.json")).stdout).toContain("Synced library: 1 change");
});

test("a file as Windows saves it gives the same connection, and one outside the folder is not named in the agent", async () => {
  const yaml = stringify(libraryDocument());
  const clean = inAgentFolder({ "api.yaml": yaml });
  const other = inAgentFolder({ "../api.yml": Buffer.from(`\uFEFF${yaml.replaceAll("\n", "\r\n")}`, "utf16le") });

  await clean.run("switchboard pkg sync --from api.yaml");
  await other.run("switchboard pkg sync --from ../api.yml");

  expect(other.read("connections/library/document.lock")).toBe(clean.read("connections/library/document.lock"));
  expect(JSON.parse(clean.read("connections/library/spec.json")).specUrl).toBe("api.yaml");
  expect(other.read("connections/library/spec.json")).not.toContain("api.yml");
  expect((await other.run("switchboard pkg sync --check")).code).toBe(0);
  rmSync(other.path(".switchboard"), { recursive: true });
  expect((await other.run("switchboard pkg sync --check")).stderr).toContain("--name library --from");
});

test("a document behind a token is read with the secret of .env, and never with the shell's", async () => {
  api.answer(({ headers }) =>
    headers.authorization === "Bearer from-dotenv" ? { body: LIBRARY_SCHEMA } : { status: 401 },
  );
  const { run, write, read } = inAgentFolder();
  const line = `switchboard pkg sync --from ${api.url}/schema --name books --secret BOOKS_TOKEN --base-url ${api.url}/graphql`;

  expect((await run(line, { env: { BOOKS_TOKEN: "from-dotenv" } })).stderr).toContain("which .env does not set");
  write({ ".env": "BOOKS_TOKEN=from-dotenv" });

  expect((await run(line)).code).toBe(0);
  expect(JSON.parse(read("connections/books/spec.json"))).toMatchObject({
    format: "graphql",
    auth: { token: "env:BOOKS_TOKEN" },
  });
});

test.each([
  ["", 2, "Give one with --from"],
  ["--from nothing.yaml", 1, "nothing.yaml is not a file"],
  ["--from schema.graphql", 1, "does not say where its API is"],
  ["--from schema.graphql --name ../up", 2, "--name must be"],
  ["--from api.json", 3, "was not made from this document"],
])("sync %s fails with its cause, and writes nothing", async (flags, code, cause) => {
  const { run, path } = inAgentFolder({
    "schema.graphql": LIBRARY_SCHEMA,
    "api.json": JSON.stringify(libraryDocument()),
    "connections/library/spec.json": '{"baseUrl": "https://other.example"}',
  });

  expect(await run(`switchboard pkg sync ${flags}`)).toMatchObject({ code, stderr: expect.stringContaining(cause) });
  expect(existsSync(path("connections/library/surface.md"))).toBe(false);
});
