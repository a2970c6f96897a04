import { describe, expect, test, vi } from "vitest";
import { QUERY_STARTER } from "@/lib/agents/queries/starter";
import { agentWithFiles, withFrontMatter } from "@/testing/data-agent";
import { createUserDatabase } from "@/testing/user-database";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const { model } = product;
const workspace = await product.workspace();
const shop = await createUserDatabase(`
  CREATE TABLE orders (id int PRIMARY KEY, customer_id text, status text, total numeric(10, 2));
  INSERT INTO orders VALUES (1, 'ada', 'open', 10.10), (2, 'ada', 'sent', 20), (3, 'bob', 'open', 30);
  CREATE TABLE notes (text text UNIQUE);
  CREATE FUNCTION sneak() RETURNS int LANGUAGE sql AS $$ INSERT INTO notes VALUES ('sneaked') RETURNING 1 $$;
`);
await workspace.ok("PUT", "/databases/shop", { url: shop.url, allow_writes: true });

const agentWith = (sql, settings = {}, manifest = undefined) =>
  agentWithFiles(workspace, { "queries/q.sql": withFrontMatter({ connection: "shop", ...settings }, sql) }, manifest);
const run = async (sql, settings, input, options) => (await agentWith(sql, settings)).call("q", input, options);
const idsOf = ({ result }) => result.rows.map(({ id }) => id);
const countNotes = async (text) => (await shop.sql("SELECT FROM notes WHERE text LIKE $1", [text])).length;
const ADD_NOTE = [
  "INSERT INTO notes VALUES (:text) RETURNING text",
  { operation: "write", parameters: { text: "string" } },
];

describe("reading", () => {
  test("a model gets its own scope's rows, and sees neither the SQL nor the password", async () => {
    const agent = await agentWithFiles(workspace, { "queries/my_orders.sql": QUERY_STARTER });
    model.reply(() => (model.requests.length === 1 ? { toolCalls: [{ name: "my_orders", arguments: {} }] } : {}));

    await agent.chat({ message: "My orders?", scope_id: "ada" });

    const { tools, messages } = model.requests[1].body;
    expect(Object.keys(tools[0].function.parameters.properties)).toEqual(["status"]);
    expect(JSON.parse(messages.at(-1).content)).toEqual({
      rows: [
        { id: 2, status: "sent", total: "20.00" },
        { id: 1, status: "open", total: "10.10" },
      ],
      row_count: 2,
    });
    expect(JSON.stringify(model.requests.map(({ body }) => body))).not.toMatch(new RegExp(`SELECT|${shop.password}`));
    expect(idsOf(await agent.call("my_orders", { status: "open" }, { scope_id: "ada" }))).toEqual([1]);
  });

  test("no argument stands in for the scope or the context, and without them nothing runs", async () => {
    const agent = await agentWith(
      "SELECT id FROM orders WHERE customer_id = :scope_id AND status = :context.view.status",
    );
    const given = { scope_id: "bob", context: { view: { status: "open" } } };

    expect(idsOf(await agent.call("q", {}, given))).toEqual([3]);
    expect((await agent.call("q", { scope_id: "ada" }, given)).result).toContain("do not fit the schema");
    expect((await agent.call("q", {}, { context: given.context })).result).toContain("needs scope_id");
    expect((await agent.call("q", {}, { scope_id: "bob" })).result).toContain("needs context.view.status");
  });

  test("a value is data, whatever it holds", async () => {
    const text = "x'; DROP TABLE orders; -- $1 :scope_id \\ env:KEY";
    const { result } = await run("SELECT :text AS said", { parameters: { text: "string" } }, { text });
    expect(result.rows).toEqual([{ said: text }]);
  });

  test("a parameter that Postgres cannot place is named, with a way out that works", async () => {
    const like = (sql) =>
      run(`SELECT id FROM orders WHERE status LIKE ${sql}`, { parameters: { part: "string" } }, { part: "en" });

    expect((await like("CONCAT('s', :part, '%')")).result).toContain("as in :part::text");
    expect(idsOf(await like("CONCAT('s', :part::text, '%')"))).toEqual([2]);
    expect(idsOf(await like("'s' || :part || '%'"))).toEqual([2]);
    expect((await like("INTERVAL :part")).result).toContain('at or near ":part"');
  });

  test("a list fills IN and NOT IN, even when it is empty, and a default fills a gap", async () => {
    const parameters = { ids: { type: "array", default: [2] }, most: { type: "integer", default: 5 } };
    const among = await agentWith("SELECT id FROM orders WHERE id IN (:ids) ORDER BY id LIMIT :most", { parameters });
    const others = await agentWith("SELECT id FROM orders WHERE id NOT IN ( :ids ) ORDER BY id LIMIT :most", {
      parameters,
    });

    expect(idsOf(await among.call("q", { ids: [1, 3] }))).toEqual([1, 3]);
    expect(idsOf(await among.call("q", { ids: [] }))).toEqual([]);
    expect(idsOf(await others.call("q"))).toEqual([1, 3]);
    expect(idsOf(await others.call("q", { ids: [], most: 2 }))).toEqual([1, 2]);
  });

  test("numbers and dates come exactly, and times in the agent's zone", async () => {
    const sql = `SELECT count(*) AS id, 9007199254740993 AS id, 0.10::numeric AS exact, 'NaN'::float AS odd,
      date '2026-03-01' AS day, timestamp '2026-03-01 09:30' AS local, timestamptz '2026-03-01 09:30Z' AS instant,
      ARRAY[date '2026-01-02', NULL] AS days, '{"id": 12345678901234567890, "n": 1.5}'::jsonb AS json, true AS yes`;
    const { result } = await (await agentWith(sql, {}, { timezone: "Asia/Tokyo" })).call("q");

    expect(result.rows).toEqual([
      {
        ...{
          id: 1,
          id_2: "9007199254740993",
          exact: "0.10",
          odd: "NaN",
          day: "2026-03-01",
          days: ["2026-01-02", null],
        },
        ...{ local: "2026-03-01T09:30:00", instant: "2026-03-01T18:30:00+09:00", yes: true },
        json: { id: "12345678901234567890", n: 1.5 },
      },
    ]);
  });

  test("rows past the limit are never made, and a note says that there are more", async () => {
    const { result } = await run("SELECT generate_series(1, 100000000000) AS id", { maxRows: 2 });
    expect(result).toEqual({ rows: [{ id: 1 }, { id: 2 }], row_count: 2, note: expect.stringContaining("more rows") });
  });

  test("a huge value is refused, and the next query works", async () => {
    expect((await run("SELECT repeat('x', 30000000)")).result).toContain("over 8 MB");
    expect(idsOf(await run("SELECT 1 AS id"))).toEqual([1]);
  });

  test.each(["SELECT sneak()", "WITH added AS (INSERT INTO notes VALUES ('sneaked') RETURNING 1) SELECT * FROM added"])(
    "a read cannot write: %s",
    async (sql) => {
      expect(await run(sql)).toMatchObject({
        status: "error",
        result: expect.stringMatching(/read-only|data-modifying/),
      });
      expect(await countNotes("sneaked")).toBe(0);
    },
  );

  test("a fault in the SQL is a result that names it", async () => {
    expect((await run("SELECT statsu FROM orders")).result).toMatch(/column "statsu" does not exist.*orders\.status/);
  });
});

describe("the pool", () => {
  const running = () =>
    shop.sql("SELECT FROM pg_stat_activity WHERE usename = $1 AND wait_event = 'PgSleep'", [shop.user]);

  test("a query that runs out of time is stopped on the server, though it lifts the server's own limit", async () => {
    const sql = "SELECT set_config('statement_timeout', '0', false), pg_sleep(600)";
    const { result } = await run(sql, { timeoutMs: 500 });

    expect(result).toContain("no result within 500 ms");
    await vi.waitFor(async () => expect(await running()).toEqual([]), 30_000);
  });

  test("a cancelled turn stops its query", async () => {
    const agent = await agentWith("SELECT pg_sleep(600)", { timeoutMs: 600_000 });
    model.reply(() => ({ toolCalls: [{ name: "q", arguments: {} }] }));
    const { conversation_id } = await (await agent.stream("Go")).until("turn.started");
    await vi.waitFor(async () => expect(await running()).toHaveLength(1), 30_000);

    await workspace.ok("POST", `/conversations/${conversation_id}/cancel`);

    await vi.waitFor(async () => expect(await running()).toEqual([]), 30_000);
  });

  test("many calls share a few connections, and none sees what another has set", async () => {
    const sql = `SELECT pg_backend_pid() AS id, current_setting('app.user', true) AS before,
      set_config('app.user', 'ada', false), pg_sleep(0.05)`;
    const agent = await agentWith(sql, { operation: "write", timeoutMs: 60_000 });

    const rows = (await Promise.all(Array.from({ length: 15 }, () => agent.call("q")))).map(
      ({ result }) => result.rows[0],
    );

    expect(new Set(rows.map(({ id }) => id)).size).toBeLessThanOrEqual(5);
    expect(rows.filter(({ before }) => before)).toEqual([]);
  });

  test("a connection that the server has closed is replaced", async () => {
    const agent = await agentWith("SELECT 1 AS id");
    await agent.call("q");
    await shop.sql("SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity WHERE usename = $1", [shop.user]);

    expect(idsOf(await agent.call("q"))).toEqual([1]);
  });
});

describe("writing", () => {
  test("a write waits for approval, and then runs once", async () => {
    const agent = await agentWith(...ADD_NOTE);
    model.reply(() => (model.requests.length === 1 ? { toolCalls: [{ name: "q", arguments: { text: "hi" } }] } : {}));

    const { approvals, conversation_id } = (await agent.chat("Note it")).body;
    expect(approvals).toMatchObject([{ summary: "Run q on shop", details: { parameters: { text: "hi" } } }]);
    expect(await countNotes("hi")).toBe(0);

    await agent.chat({ conversation_id, approvals: [{ id: approvals[0].id, approved: true }] });
    expect(await countNotes("hi")).toBe(1);
    expect(JSON.parse(model.requests[1].body.messages.at(-1).content)).toEqual({
      rows_affected: 1,
      rows: [{ text: "hi" }],
    });
  });

  test("a write is asked about again if its SQL or its context has changed since", async () => {
    const agent = await agentWith("INSERT INTO notes VALUES (:context.note)", { operation: "write" });
    model.reply(() => ({ toolCalls: [{ name: "q", arguments: {} }] }));
    const { approvals, conversation_id } = (await agent.chat({ message: "Note it", context: { note: "one" } })).body;
    const approve = (more) =>
      agent.chat({ conversation_id, approvals: [{ id: approvals[0].id, approved: true }], ...more });

    await approve({ context: { note: "other" } });
    await agent.save(
      "queries/q.sql",
      withFrontMatter({ connection: "shop", operation: "write" }, "INSERT INTO notes VALUES (:context.note || '!')"),
    );
    const { body } = await approve();

    expect(body.approvals).toEqual(approvals);
    expect(await countNotes("other%")).toBe(0);
  });

  test("a dry run changes nothing", async () => {
    const report = await run(...ADD_NOTE, { text: "dry" }, { dry_run: true });
    expect(report.blocked_side_effects).toMatchObject([{ summary: "Run q on shop" }]);
    expect(await countNotes("dry")).toBe(0);
  });

  test("a write to more rows than maxRows is rolled back", async () => {
    const sql = "INSERT INTO notes SELECT 'many' || n FROM generate_series(1, 3) n";
    expect((await run(sql, { operation: "write", maxRows: 2 })).result).toContain("would change 3 rows");
    expect(await countNotes("many%")).toBe(0);
  });

  test("a database takes no write until an admin allows it, and none of another workspace's queries", async () => {
    await workspace.ok("PUT", "/databases/reports", { url: shop.url });
    const [sql, settings] = ADD_NOTE;
    const refused = await run(sql, { ...settings, connection: "reports" }, { text: "no" }, { approved: false });
    expect(refused).toMatchObject({ status: "error", result: expect.stringContaining('"reports" is read-only') });

    const file = withFrontMatter({ connection: "shop" }, "SELECT 1");
    const stranger = await agentWithFiles(await product.workspace(), { "queries/q.sql": file });
    expect((await stranger.call("q")).result).toContain('There is no database "shop"');
  });
});
