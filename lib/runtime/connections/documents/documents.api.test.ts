import { buildSchema, graphql } from "graphql";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { startApi } from "@/testing/connection";
import { LIBRARY_SCHEMA, libraryDocument } from "@/testing/library-api";
import { clientFor } from "@/testing/client";
import { startProduct } from "@/testing/product";

const [api, other, unlisted] = await Promise.all([startApi(), startApi(), startApi()]);
const allowed = [api, other].map(({ url }) => new URL(url).host).join(",");
const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: allowed, SWITCHBOARD_RATE_LIMIT: "0" });

const KEY = "the-key-to-the-library";
const BOOK = { id: 7, title: "Emma", author: { name: "Jane", phone: "555-0100" } };
const url = `${api.url}/openapi.json`;
let document: ReturnType<typeof libraryDocument>;

beforeEach(() => {
  document = libraryDocument("/v1");
  api.answer((request) => ({ body: request.url === "/openapi.json" ? document : BOOK }));
});

async function newAgent() {
  const workspace = await product.workspace();
  const service = await workspace.service();
  const at = `/agents/${service.agentId}`;
  await workspace.ok("PUT", "/secrets/LIBRARY_API_KEY", { value: KEY });
  return {
    ...service,
    workspace,
    at,
    add: (body: object) => workspace.call("POST", `${at}/connections`, body),
    sync: (body: object = {}) => workspace.call("POST", `${at}/connections/library/sync`, body),
    state: () => workspace.ok("GET", `${at}/connections/library/sync`),
    read: async (file: string) => (await workspace.ok("GET", `${at}/files/connections/library/${file}`)).content,
    version: async () => (await workspace.ok("GET", at)).version,
    request: (input: object, approved = false) =>
      workspace.ok("POST", `${at}/tools/request/test`, {
        arguments: { connection: "library", ...input },
        dry_run: false,
        approved,
      }),
  };
}

test("one request makes a working connection of a document's address", async () => {
  const agent = await newAgent();

  const { status, body } = await agent.add({ url, filter: { tags: ["books"] } });

  expect(status).toBe(201);
  expect(body).toMatchObject({ name: "library", version: 2, operations: 4, secrets: ["LIBRARY_API_KEY"] });
  expect((await agent.request({ method: "GET", endpoint: "/books/7" })).result.data).toEqual(BOOK);
  expect(api.received.at(-1)).toMatchObject({ url: "/v1/books/7", headers: { "x-library-key": KEY } });
  expect((await agent.request({ method: "DELETE", endpoint: "/books/7" })).status).toBe("needs_approval");
  expect((await agent.request({ method: "GET", endpoint: "/staff/salaries" })).result).toContain("is not allowed");
  expect(api.received).toHaveLength(2);
});

test("an import says when the document's title picks a secret that is set already", async () => {
  const agent = await newAgent();
  const notes = [expect.stringContaining("LIBRARY_API_KEY is set already")];

  expect((await agent.workspace.ok("POST", `${agent.at}/connection-preview`, { url })).notes).toEqual(notes);
  expect((await agent.add({ url })).body.notes).toEqual(notes);
  expect((await agent.add({ url, name: "archive" })).body.notes).toEqual([]);
});

test("a rule on a nested entity holds under the generated `returns`", async () => {
  const agent = await newAgent();
  await agent.add({ url });
  const fieldRestrictions = [{ entity: "Author", field: "phone", policy: "never_retrieve" }];
  await agent.save("connections/library/access.json", {
    ...JSON.parse(await agent.read("access.json")),
    fieldRestrictions,
  });

  expect((await agent.request({ method: "GET", endpoint: "/books/7" })).result.data.author).toEqual({ name: "Jane" });
});

test("a preview of a file in UTF-16 lists its operations, and saves nothing", async () => {
  const agent = await newAgent();
  const content_base64 = Buffer.from(`\uFEFF${JSON.stringify(document)}`, "utf16le").toString("base64");
  const body = { content_base64, filter: { exclude_paths: ["/staff/**"] } };

  const preview = await agent.workspace.ok("POST", `${agent.at}/connection-preview`, body);

  expect(preview).toMatchObject({ name: "library", base_url: null, auth_type: "api_key" });
  expect(preview.operations.map(({ included }) => included)).toEqual([true, true, true, true, false]);
  expect(await agent.version()).toBe(1);
});

test("an import never replaces a connection, and a viewer cannot make one", async () => {
  const agent = await newAgent();
  await agent.save("connections/library/access.json", { unlisted: { writes: "never" } });
  const { api_key: key } = await agent.workspace.ok("POST", "/keys", { name: "Viewer", role: "viewer" });

  expect((await agent.add({ url })).body.error.code).toBe("name_taken");
  expect(
    (await clientFor(product.url, { "X-API-Key": key }).call("POST", `${agent.at}/connections`, { url })).status,
  ).toBe(403);
});

test.each([
  [{ status: 404 }, "answered with status 404"],
  [{ status: 401 }, "Name the secret that holds its token"],
  [{ body: "<!doctype html>" }, "is a web page"],
  [{ body: { errors: [{ message: "Introspection is off." }] } }, '"Introspection is off."'],
  [{ status: 302, headers: { location: unlisted.url } }, "SWITCHBOARD_ALLOW_HOSTS"],
])("an address that answers %j is refused with the cause", async (said, cause) => {
  api.answer(() => said);

  const { status, body } = await (await newAgent()).add({ url });

  expect([status, body.error.message]).toEqual([422, expect.stringContaining(cause)]);
  expect(unlisted.received).toEqual([]);
});

test("a live GraphQL endpoint that wants a token becomes a connection whose examples run", async () => {
  const rootValue = { book: ({ id }) => ({ id, title: "Emma" }) };
  api.answer(async ({ method, headers, body }) => {
    if (headers.authorization !== `Bearer ${KEY}`) return { status: 401 };
    if (method !== "POST") return { status: 405 };
    const { query: source, variables: variableValues } = JSON.parse(body);
    return { body: await graphql({ schema: buildSchema(LIBRARY_SCHEMA), source, variableValues, rootValue }) };
  });
  const agent = await newAgent();

  await agent.add({
    name: "library",
    url: `${api.url}/graphql`,
    auth: { type: "bearer", token: "env:LIBRARY_API_KEY" },
  });
  const [read, , write] = (await agent.read("surface.md")).match(/(?<=^Example: ).*/gm);
  const call = (query: string, variables: object) =>
    agent.request({ method: "POST", endpoint: "/", data: { query, variables } });

  expect((await call(read, { id: "7" })).result.data).toEqual({ book: { id: "7", title: "Emma", state: null } });
  expect((await call(write, { input: { title: "X" } })).status).toBe("needs_approval");
  expect((await agent.sync({ check: true })).body.drift).toEqual([]);
});

describe("a sync", () => {
  test("that only checks reports drift and saves nothing, and the next one saves it", async () => {
    const agent = await newAgent();
    await agent.add({ url });
    document.paths["/loans"] = { post: {} };

    expect((await agent.sync({ check: true })).body).toMatchObject({ version: 2, drift: [{ key: "POST /loans" }] });
    expect((await agent.state()).last_check.status).toBe("drifted");
    expect((await agent.sync()).body.version).toBe(3);
    expect((await agent.request({ method: "POST", endpoint: "/loans" })).status).toBe("needs_approval");
    expect((await agent.sync()).body).toMatchObject({ version: 3, drift: [], changed: [] });
  });

  test("gives a connection that was written by hand the address of its document", async () => {
    const agent = await newAgent();
    await agent.save("connections/library/spec.json", { baseUrl: api.url });

    await agent.sync({ url });

    expect((await agent.sync({ check: true })).body.drift).toEqual([]);
  });

  test("reads a file of the agent's own tree, and no other", async () => {
    const agent = await newAgent();
    await agent.save("connections/library/api.json", document);
    await agent.save("connections/library/spec.json", { baseUrl: api.url, specUrl: "./api.json" });
    expect((await agent.sync()).body.drift).toHaveLength(5);

    await agent.save("connections/library/spec.json", { baseUrl: api.url, specUrl: "package.json" });
    expect((await agent.sync()).body.error.message).toContain("which is no file of this agent");
  });

  test("sends credentials to the connection's own server alone, and keeps them out of its files", async () => {
    const agent = await newAgent();
    await agent.add({ url });
    other.answer(() => ({ status: 401 }));
    api.answer(({ headers }) => {
      document.paths["/books"].get.summary = `Your key is ${headers["x-library-key"]}`;
      return headers["x-library-key"] ? { body: document } : { status: 401 };
    });

    expect((await agent.sync({ url: other.url })).status).toBe(422);
    expect(JSON.stringify(other.received)).not.toContain(KEY);
    await agent.sync();
    expect(await agent.read("surface.md")).toContain("Your key is [SECRET]");
  });
});

describe("a connection that follows its document", () => {
  const waitFor = (check: () => Promise<void>) => vi.waitFor(check, { timeout: 60_000, interval: 100 });

  async function following(sync: object) {
    const agent = await newAgent();
    await agent.add({ url, sync });
    await waitFor(async () => expect((await agent.state()).last_check?.status).toBe("in_step"));
    const notices = async () => (await agent.workspace.ok("GET", "/connection-drift")).data;
    return { ...agent, notices };
  }

  test("is synced after a save, by a version of its own", async () => {
    const agent = await following({ auto: true, frequency: "on_push" });
    document.paths["/loans"] = { post: {} };

    await agent.save("prompt.md", "Lend books.");

    await waitFor(async () => expect(await agent.read("surface.md")).toContain("POST /loans"));
    const { data } = await agent.workspace.ok("GET", `${agent.at}/versions`);
    expect(data[0]).toMatchObject({ version: 4, author: "Document sync" });
  });

  test("without auto gives notice when its time has come, until it is synced", async () => {
    const agent = await following({ auto: false, frequency: "daily" });
    const key = [`document_watch:${agent.agentId} next`];
    const next = "SELECT FROM graphile_worker.jobs WHERE key = $1 AND run_at > now() + interval '23 hours'";
    await waitFor(async () => expect(await product.sql(next, key)).toHaveLength(1));
    document.paths["/loans"] = { post: {} };

    await product.sql("UPDATE document_checks SET checked_at = checked_at - interval '1 day' WHERE agent_id = $1", [
      agent.agentId,
    ]);
    await product.sql("UPDATE graphile_worker._private_jobs SET run_at = now() WHERE key = $1", key);

    await waitFor(async () =>
      expect(await agent.notices()).toMatchObject([{ connection: "library", status: "drifted" }]),
    );
    expect(await agent.version()).toBe(2);
    await agent.sync({ content: JSON.stringify(document) });
    expect(await agent.notices()).toEqual([]);
  });

  test("gives notice when the document can no longer be read", async () => {
    const agent = await following({ frequency: "on_push" });
    api.answer(() => ({ status: 500 }));

    await agent.save("prompt.md", "Lend books.");

    await waitFor(async () => expect(await agent.notices()).toMatchObject([{ error: expect.stringContaining("500") }]));
  });
});
