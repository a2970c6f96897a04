import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { freePort } from "@/lib/platform/db/embedded/start";
import { ADMIN_TOKEN, clientFor } from "@/testing/client";
import { SETUP_LINK } from "@/testing/process";
import { createDatabase, query } from "@/testing/product";
import { launchServer, startReplica } from "@/testing/replica";
import { createWorkspace } from "@/testing/workspace";

const root = mkdtempSync(path.join(tmpdir(), "switchboard-test-"));
afterAll(() => rmSync(root, { recursive: true, force: true, maxRetries: 10 }));
const fresh = () => ({
  SWITCHBOARD_DATA_DIR: mkdtempSync(path.join(root, "data é ")),
  SWITCHBOARD_ADMIN_TOKEN: ADMIN_TOKEN,
});

async function refusalOf(env) {
  const { code, output } = await launchServer({ ...fresh(), ...env }).ended;
  expect(code).toBe(1);
  expect(output).not.toMatch(/\n\s+at /);
  return output;
}

test("the first start makes an owner once; after kill -9 the next has their data, and keeps a second instance out", async () => {
  const env = fresh();
  const first = await startReplica(env);
  const token = new URL(await first.printed(SETUP_LINK)).searchParams.get("token");
  const owner = { token, name: "Owner", email: "owner@example.com", password: "a long enough password" };
  const visitor = clientFor(first.url);
  expect((await visitor.call("POST", "/setup", { ...owner, token: "guess" })).status).toBe(401);
  const racing = await Promise.all([visitor.call("POST", "/setup", owner), visitor.call("POST", "/setup", owner)]);
  expect(racing.map(({ status }) => status).sort()).toEqual([201, 409]);
  const { key } = await createWorkspace(first.url, "Kept");

  await first.stop("SIGKILL");
  const second = await startReplica(env);

  expect((await clientFor(second.url, { "X-API-Key": key }).ok("GET", "/workspace")).name).toBe("Kept");
  expect(await refusalOf(env)).toContain("Another Switchboard is using");
  const postgres = Number.parseInt(
    readFileSync(path.join(env.SWITCHBOARD_DATA_DIR, "postgres/data/postmaster.pid"), "utf8"),
  );
  await second.stop();
  expect((await second.ended).output).not.toContain("/setup");
  expect(() => process.kill(postgres, 0)).toThrow();
});

describe("a start that cannot work names the cause", () => {
  test("a port in use", async () => {
    const squatter = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void squatter.close());
    await once(squatter, "listening");
    const { port } = squatter.address();

    expect(await refusalOf({ PORT: String(port) })).toContain(`Port ${port} is already in use`);
  });

  test("an unreachable database, without its password", async () => {
    const port = await freePort();

    const output = await refusalOf({ DATABASE_URL: `postgres://user:hunter2@127.0.0.1:${port}/db` });

    expect(output).toContain(`Cannot reach the database at 127.0.0.1:${port}`);
    expect(output).not.toContain("hunter2");
  });

  test("a setting that is wrong", async () => {
    expect(await refusalOf({ SWITCHBOARD_RATE_LIMIT: "lots" })).toContain(
      "SWITCHBOARD_RATE_LIMIT must be a whole number",
    );
  });

  test("another secret than the database's, or a database from a newer release", async () => {
    const env = { ...fresh(), DATABASE_URL: await createDatabase(), SWITCHBOARD_SECRET: "the first secret" };
    await Promise.all([startReplica(env), startReplica(env)]);

    expect(await refusalOf({ ...env, SWITCHBOARD_SECRET: "another" })).toContain("set up with another secret");
    await query(
      env.DATABASE_URL,
      "INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('x', 'x', '9999_later')",
    );
    expect(await refusalOf(env)).toContain("9999_later");
  });
});

test("a database owned by an ordinary user works; while it is away requests get 503, and afterwards work again", async () => {
  const url = new URL(await createDatabase());
  const owner = `owner_${url.pathname.slice(1)}`;
  await query(
    url.href,
    `CREATE ROLE ${owner} LOGIN PASSWORD 'pw'; ALTER DATABASE ${url.pathname.slice(1)} OWNER TO ${owner}`,
  );
  const link = await breakableLink(Number(url.port));
  Object.assign(url, { username: owner, password: "pw", port: link.port });
  const server = await startReplica({ ...fresh(), DATABASE_URL: url.href });
  const workspace = await createWorkspace(server.url);
  const admin = clientFor(server.url, { Authorization: `Bearer ${ADMIN_TOKEN}` });

  link.break();
  const replies = [
    await workspace.call("GET", "/health"),
    await workspace.call("GET", "/agents"),
    await admin.call("POST", "/admin/tenants", { name: "A" }),
  ];
  link.mend();

  expect(replies.map(({ status, body }) => [status, body.error.code])).toEqual(
    Array(3).fill([503, "database_unavailable"]),
  );
  expect((await workspace.call("GET", "/agents")).status).toBe(200);
  expect(await query(url.href, "SELECT FROM api_keys")).toEqual([]);
});

async function breakableLink(target) {
  const sockets = new Set();
  let broken = false;
  const proxy = createServer((client) => {
    if (broken) return client.destroy();
    const upstream = connect(target, "127.0.0.1");
    for (const socket of [client, upstream]) sockets.add(socket.on("error", () => {}));
    client.pipe(upstream).pipe(client);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void proxy.close());
  await once(proxy, "listening");
  return {
    port: proxy.address().port,
    break() {
      broken = true;
      for (const socket of sockets) socket.destroy();
    },
    mend: () => (broken = false),
  };
}
