import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { QUERY_STARTER } from "@/lib/agents/queries/starter";
import { selfSigned } from "@/testing/certificate";
import { agentWithFiles, withFrontMatter } from "@/testing/data-agent";
import { hasMysql, startMysql } from "@/testing/mysql";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1,localhost" });
const workspace = await product.workspace();

describe.skipIf(!hasMysql)("on a real MySQL server (needs mysqld)", () => {
  let mysql, url, certificate;
  beforeAll(async () => {
    certificate = await selfSigned();
    mysql = await startMysql(certificate);
    await mysql.root.query(`
      CREATE DATABASE shop; USE shop;
      CREATE USER agent IDENTIFIED BY 'open sesame'; GRANT ALL ON shop.* TO agent;
      CREATE TABLE orders (id int PRIMARY KEY, customer_id text, status text, total decimal(10, 2));
      INSERT INTO orders VALUES (1, 'ada', 'open', 10.10), (2, 'ada', 'sent', 20), (3, 'bob', 'open', 30);
      CREATE PROCEDURE totals(who text) SELECT sum(total) AS total FROM orders WHERE customer_id = who;
    `);
    url = `mysql://agent:open%20sesame@127.0.0.1:${mysql.port}/shop`;
    await workspace.ok("PUT", "/databases/shop", { url, allow_writes: true });
  }, 240_000);
  afterAll(() => mysql?.stop());

  const agentWith = (sql, settings) =>
    agentWithFiles(workspace, { "queries/q.sql": withFrontMatter({ connection: "shop", ...settings }, sql) });
  const run = async (sql, settings, input, options) => (await agentWith(sql, settings)).call("q", input, options);
  const idsOf = ({ result }) => result.rows.map(({ id }) => id);
  const rootRows = async (sql) => (await mysql.root.query(sql))[0];

  test("the starter gives a scope its own rows", async () => {
    const agent = await agentWithFiles(workspace, { "queries/q.sql": QUERY_STARTER });
    expect(idsOf(await agent.call("q", {}, { scope_id: "ada" }))).toEqual([2, 1]);
    expect(idsOf(await agent.call("q", { status: "open" }, { scope_id: "ada" }))).toEqual([1]);
  });

  test("a value is data, and the number 0 does not match every text", async () => {
    const text = "x\\'; DROP TABLE orders; -- ?";
    expect((await run("SELECT :text AS said", { parameters: { text: "string" } }, { text })).result.rows).toEqual([
      { said: text },
    ]);
    expect(
      idsOf(await run("SELECT id FROM orders WHERE customer_id = :context.id", {}, {}, { context: { id: 0 } })),
    ).toEqual([]);
  });

  test("lists, limits and booleans are bound", async () => {
    const parameters = { ids: "array", most: "integer", on: "boolean" };
    const agent = await agentWith("SELECT id FROM orders WHERE id NOT IN (:ids) AND :on ORDER BY id LIMIT :most", {
      parameters,
    });
    expect(idsOf(await agent.call("q", { ids: [1, 2], most: 9, on: true }))).toEqual([3]);
    expect(idsOf(await agent.call("q", { ids: [], most: 2, on: true }))).toEqual([1, 2]);
    expect(idsOf(await agent.call("q", { ids: [], most: 2, on: false }))).toEqual([]);
  });

  test("numbers and dates come exactly, and rows stop at the limit", async () => {
    const sql = `SELECT total, 9007199254740993 AS big, DATE '2026-03-01' AS day, TIMESTAMP '2026-03-01 09:30:00' AS time,
      JSON_OBJECT('id', 12345678901234567890) AS json, x'00ff' AS bytes FROM orders ORDER BY id`;
    const row = {
      total: "10.10",
      big: "9007199254740993",
      day: "2026-03-01",
      time: "2026-03-01T09:30:00",
      bytes: "0x00ff",
    };
    expect((await run(sql, { maxRows: 1 })).result).toEqual({
      rows: [{ ...row, json: { id: "12345678901234567890" } }],
      row_count: 1,
      note: expect.stringContaining("more rows"),
    });
  });

  test("a read cannot write, a write can, and one to too many rows is rolled back", async () => {
    const setAll = "UPDATE orders SET status = 'lost'";
    expect((await run("SELECT id FROM orders FOR UPDATE")).result).toContain("READ ONLY");
    expect((await run(setAll, { operation: "write", maxRows: 2 })).result).toContain("would change 3 rows");
    expect((await run(`${setAll} WHERE id = 3`, { operation: "write" })).result).toEqual({
      rows_affected: 1,
      rows: [],
    });
    expect(await rootRows("SELECT id FROM orders WHERE status = 'lost'")).toEqual([{ id: 3 }]);
  });

  test("a procedure's first result is given", async () => {
    const { result } = await run("CALL totals(:scope_id)", { operation: "write" }, {}, { scope_id: "ada" });
    expect(result.rows).toEqual([{ total: "30.10" }]);
  });

  test("no call sees a variable that another has set", async () => {
    const agent = await agentWith("SELECT @who IS NULL AS id, @who := 'ada'");
    for (let call = 0; call < 6; call++) expect(idsOf(await agent.call("q"))).toEqual([1]);
  });

  test("a write that runs out of time is stopped on the server, and rolled back", async () => {
    const sql = "UPDATE orders SET status = 'late' WHERE SLEEP(600) >= 0";
    expect((await run(sql, { operation: "write", timeoutMs: 1000 })).result).toContain("no result within 1000 ms");

    const sleeping = async () => (await rootRows("SHOW PROCESSLIST")).filter(({ Info }) => Info?.includes("SLEEP"));
    await vi.waitFor(async () => expect(await sleeping()).toEqual([]), 30_000);
    expect(await rootRows("SELECT id FROM orders WHERE status = 'late'")).toEqual([]);
  });

  test("a probe tells a wrong password, a wrong database and an unknown certificate apart", async () => {
    const statusOf = async (settings) => {
      const { body } = await workspace.call("PUT", "/databases/other", { url, ...settings });
      return (body.last_probe ?? body.error.details).status;
    };
    expect(await statusOf({ password: "wrong" })).toBe("auth_failed");
    expect(await statusOf({ url: url.replace("agent:open%20sesame", "root").replace("shop", "nope") })).toBe(
      "misconfigured",
    );
    expect(await statusOf({ tls: "verify" })).toBe("tls_error");
    expect(await statusOf({ tls: "require" })).toBe("healthy");
    expect(await statusOf({ ca_certificate: certificate.cert })).toBe("healthy");
  });
});
