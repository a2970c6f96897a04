import pg from "pg";
import { describe, expect, test } from "vitest";
import { instanceDb } from "@/lib/platform/db/connection";
import { Prisma } from "@/lib/platform/db/generated/client";
import { prepared } from "@/lib/platform/db/prepared";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { clientFor } from "@/testing/client";
import { fillWorkspace, MARK } from "@/testing/fill-workspace";
import { operationsOf, requestFor } from "@/testing/openapi";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_RATE_LIMIT: "0" });
const victim = await product.workspace(MARK);
await fillWorkspace(product, victim);
const operations = operationsOf(await victim.ok("GET", "/openapi.json"));

/** Everything else in the database holds a workspace's data. */
const INSTANCE_TABLES = ["_prisma_migrations", "instance", "rate_limits", "sessions", "users"];
const OPEN_TO_ALL = ["GET /join", "POST /join", "GET /setup", "POST /setup", "GET /health", "GET /openapi.json"];

const allTables = await product.sql(`
  SELECT relname AS name, relrowsecurity AND relforcerowsecurity AS guarded FROM pg_class
  WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p')`);
const tables = allTables.filter(({ name }) => !INSTANCE_TABLES.includes(name));

async function victimsRows() {
  const rowsOf = async ({ name }) => {
    const owner = name === "workspaces" ? "id" : "workspace_id";
    const text = `SELECT * FROM ${pg.escapeIdentifier(name)} t WHERE ${owner} = $1 ORDER BY t::text`;
    return [name, await product.sql(text, [victim.id])];
  };
  return Object.fromEntries(await Promise.all(tables.map(rowsOf)));
}

const rowsBefore = await victimsRows();
const ids = Object.values(rowsBefore).flatMap((rows) => rows.flatMap(({ id }) => id ?? []));

describe("every route of the OpenAPI document", () => {
  test("needs a credential, but for the few that are open to all", () => {
    expect(operations.filter(({ security }) => security.length === 0).map(({ name }) => name)).toEqual(OPEN_TO_ALL);
  });

  test.each(operations)("$name gives nothing without a key", async (operation) => {
    const { method, path, body } = requestFor(operation, victim.id);

    const reply = await clientFor(product.url).call(method, path, body, { "X-Workspace-Id": victim.id });

    if (operation.security.length > 0) expect(reply.status).toBe(401);
    expect(JSON.stringify(reply.body)).not.toContain(MARK);
  });

  test.each(operations)("$name gives nothing to another workspace's key", async (operation) => {
    const stranger = await product.workspace();

    for (const id of operation.takesIds ? ids : [victim.id]) {
      const { method, path, body } = requestFor(operation, id);
      const reply = await stranger.call(method, path, body, { "X-Workspace-Id": victim.id });

      // Not 422 either: a request that was refused for its shape would prove nothing.
      const refusal = path.startsWith("/admin/") ? 401 : 404;
      if (path.split("?")[0].includes(id)) expect(reply.status, `${path}: ${reply.body.error?.message}`).toBe(refusal);
      expect(reply.status).toBeLessThan(500);
      expect(JSON.stringify(reply.body)).not.toContain(MARK);
      if (reply.status < 300) expect(ids.filter((known) => JSON.stringify(reply.body).includes(known))).toEqual([]);
    }
    expect(await victimsRows()).toEqual(rowsBefore);
  });

  const reads = operations.filter(({ method, security, responses }) => {
    return method === "get" && responses[200] && security.some((scheme) => "apiKey" in scheme);
  });

  test.each(reads)(
    "$name does answer those same requests to the owner, as the document describes",
    async (operation) => {
      const paths = (operation.takesIds ? ids : [victim.id]).map((id) => requestFor(operation, id).path);

      const replies = await Promise.all(paths.map((path) => victim.call("GET", path)));

      const answered = replies.filter(({ status }) => status === 200);
      expect(answered).not.toEqual([]);
      for (const { body } of answered) expect(operation.mismatchesIn(body)).toEqual([]);
    },
  );
});

describe("row-level security", async () => {
  const stranger = { workspaceId: (await product.workspace()).id };

  test.each(tables)(
    "is forced on $name, where a query with no filter finds no other workspace's row",
    async ({ name, guarded }) => {
      const text = `SELECT FROM ${name} WHERE ${name === "workspaces" ? "id" : "workspace_id"} = '${victim.id}'`;

      expect(guarded).toBe(true);
      expect(await prepared(text)({ workspaceId: victim.id }), "fillWorkspace must put a row here").not.toEqual([]);
      expect(await prepared(text)(stranger)).toEqual([]);
      expect(await inWorkspace(stranger, (db) => db.$executeRawUnsafe(text))).toBe(0);
      expect(await instanceDb().$executeRawUnsafe(text)).toBe(0);
    },
  );

  test("refuses a write into another workspace", async () => {
    const data = { workspaceId: victim.id, hash: "h", text: "planted" };

    await expect(inWorkspace(stranger, (db) => db.content.create({ data }))).rejects.toThrow(/row-level security/);
  });
});

test("the migrations make exactly the columns that Prisma's schema describes", async () => {
  const columns = await product.sql(`
    SELECT table_name, count(*)::int AS count FROM information_schema.columns
    WHERE table_schema = 'public' AND table_name <> '_prisma_migrations' GROUP BY 1`);
  const models = Object.values(Prisma.ModelName);

  // Reading a model selects each of its columns, so it fails if one is missing.
  for (const model of models) await instanceDb()[model[0].toLowerCase() + model.slice(1)].findFirst();
  const described = models.flatMap((model) => Object.keys(Prisma[`${model}ScalarFieldEnum`]));

  expect(columns).toHaveLength(models.length);
  expect(columns.reduce((total, { count }) => total + count, 0)).toBe(described.length);
});
