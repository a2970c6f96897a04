import { existsSync, mkdtempSync, chmodSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { encode } from "next-auth/jwt";
import { afterAll, expect, test, vi } from "vitest";
import { sessionCookie, signIn } from "@/lib/access/users/sessions";
import { setupLink } from "@/lib/server/first-start";
import { clientFor } from "@/testing/client";
import { approveCommand, commandsOf, connected, instanceAdmin } from "@/testing/connected";
import { startProduct } from "@/testing/product";
import { lacks } from "@/testing/programs";
import { startReplica } from "@/testing/replica";

const product = await startProduct();
const admin = instanceAdmin(product);
const eventually = { timeout: 30_000, interval: 100 };

// A sandbox has a /tmp of its own, so nothing from there can be given to one.
const folder = mkdtempSync(path.join(existsSync("/var/tmp") ? "/var/tmp" : tmpdir(), "switchboard-mcp-"));
chmodSync(folder, 0o755);
afterAll(() => rmSync(folder, { recursive: true }));

/** The least that a stdio server can be. It prints a banner, and outlives its input, as careless ones do. */
const SERVER = path.join(folder, "server.mjs");
writeFileSync(
  SERVER,
  `import { existsSync, writeFileSync } from "node:fs";
  import { createInterface } from "node:readline";
  if (process.env.STARTED) writeFileSync(process.env.STARTED, "");
  console.log("Server starting");
  setInterval(() => {}, 1000);
  const tools = {
    look: ({ file = "" }) => ({ pid: process.pid, env: process.env, sees: existsSync(file) }),
    crash() { console.error("Lost the database, with " + process.env.TOKEN); process.exit(3); },
    flood: () => "x".repeat(11 * 2 ** 20),
  };
  const methods = {
    initialize: ({ protocolVersion }) => ({ protocolVersion, capabilities: { tools: {} }, serverInfo: { name: "tiny", version: "1" } }),
    "tools/list": () => ({ tools: Object.keys(tools).map((name) => ({ name, inputSchema: { type: "object" } })) }),
    "tools/call": (call) => ({ content: [{ type: "text", text: JSON.stringify(tools[call.name](call.arguments)) }] }),
  };
  for await (const line of createInterface(process.stdin)) {
    const { id, method, params } = JSON.parse(line);
    if (id !== undefined) console.log(JSON.stringify({ jsonrpc: "2.0", id, result: methods[method](params) }));
  }`,
);

const specOf = (spec) => ({
  protocol: "mcp",
  transport: "stdio",
  command: "node",
  args: [SERVER],
  timeoutMs: 60_000,
  ...spec,
});
const agentOf = (spec = {}, workspace = undefined) =>
  connected(product, "tiny", { "spec.json": specOf(spec) }, workspace);

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function signedIn(email, password) {
  const { name, secret } = sessionCookie();
  const cookie = `${name}=${await encode({ token: { sub: await signIn(email, password) }, secret, salt: name })}`;
  return clientFor(product.url, { cookie });
}

test("nothing starts until the instance's admin has seen and approved the whole command", async () => {
  const started = path.join(folder, "started");
  const agent = await agentOf({ env: { STARTED: started, TOKEN: "env:TOKEN" } });
  await agent.workspace.ok("PUT", "/secrets/TOKEN", { value: "the-workspace-token" });

  expect((await agent.chat("Hello")).body.response).toBe("Hello there.");
  expect(await agent.probe()).toMatchObject({ status: "misconfigured", message: expect.stringContaining("approval") });
  const commands = await commandsOf(product, agent.workspace);
  expect(commands).toMatchObject([
    {
      status: "pending",
      command: "node",
      args: [SERVER],
      env: { STARTED: started, TOKEN: "env:TOKEN" },
      asked_by: { workspace: "Test", agent: "Desk", connection: "tiny" },
    },
  ]);
  const approval = `/admin/mcp-commands/${commands[0].id}/approve`;
  const byOwner = await agent.workspace.call(
    "POST",
    approval,
    { sandbox: null },
    { Authorization: `Bearer ${agent.workspace.key}` },
  );
  expect(byOwner.status).toBe(401);
  expect((await admin.call("POST", approval, {})).status, "where it runs has no default").toBe(422);
  expect(existsSync(started)).toBe(false);

  await admin.ok("POST", approval, { sandbox: null });

  expect((await agent.probe()).message).toBe("tiny 1 lists 3 tools.");
  expect(existsSync(started)).toBe(true);
});

test("an approval covers one workspace, and no other argument, variable or secret", async () => {
  const env = { TOKEN: "env:TOKEN" };
  const agent = await agentOf({ env });
  const { workspace } = agent;
  await workspace.ok("PUT", "/secrets/TOKEN", { value: "first-token" });
  const { id } = await approveCommand(product, agent);
  const stranger = await agentOf({ env });
  await stranger.workspace.ok("PUT", "/secrets/TOKEN", { value: "first-token" });

  const others = [
    stranger,
    await agentOf({ env, args: [SERVER, "-v"] }, workspace),
    await agentOf({ env: { ...env, DEBUG: "1" } }, workspace),
  ];

  for (const other of others) expect((await other.probe()).message).toContain("approval");
  expect((await (await agentOf({ env }, workspace)).probe()).status).toBe("healthy");
  await workspace.ok("PUT", "/secrets/TOKEN", { value: "second-token" });
  expect((await agent.tools()).tools).toEqual([]);
  expect(await commandsOf(product, workspace)).toContainEqual(
    expect.objectContaining({ id, status: "pending", secrets_changed: true }),
  );
});

test.each([
  [{ args: ["env:SCRIPT"] }, "a command line cannot hold a secret"],
  [{ env: { NODE_OPTIONS: "scope:OPTIONS" } }, "NODE_OPTIONS decides what code runs"],
])("a secret, which the admin cannot read, has no say in what runs: %j", async (spec, cause) => {
  const agent = await agentOf(spec);

  expect((await agent.probe()).message).toContain(cause);
  expect(await commandsOf(product, agent.workspace)).toEqual([]);
});

test("the process gets its own variables and none of the server's, and a crash is told without the secret", async () => {
  vi.stubEnv("PLANTED_BY_THE_TEST", "of the server");
  const agent = await agentOf({ env: { TOKEN: "env:TOKEN" } });
  await agent.workspace.ok("PUT", "/secrets/TOKEN", { value: "the-workspace-token" });
  await approveCommand(product, agent);
  await agent.probe();

  const { env, pid } = (await agent.run("tiny__look")).result;
  const crash = await agent.run("tiny__crash");
  await agent.probe();

  expect(env.TOKEN).toBe("[SECRET]");
  expect(env.PLANTED_BY_THE_TEST).toBeUndefined();
  expect(crash.result).toContain("ended with code 3. It last printed: Lost the database, with [SECRET]");
  expect((await agent.run("tiny__look")).result.pid).not.toBe(pid);
  expect((await agent.run("tiny__flood")).result).toContain("over 10 MB");
});

test("a program that is not installed is named", async () => {
  const agent = await agentOf({ command: path.join(folder, "absent") });
  await approveCommand(product, agent);

  expect(await agent.probe()).toMatchObject({
    status: "misconfigured",
    message: expect.stringContaining("not installed"),
  });
});

test("revoking on one replica ends the process on another, with the children of its launcher", async () => {
  const agent = await agentOf({ command: "sh", args: ["-c", `node ${SERVER}; echo`] });
  const { id } = await approveCommand(product, agent);
  await agent.probe();
  const { pid } = (await agent.run("tiny__look")).result;
  expect(isRunning(pid)).toBe(true);

  await instanceAdmin(await startReplica(product.env)).ok("POST", `/admin/mcp-commands/${id}/refuse`);

  expect((await agent.tools()).unavailable[0].message).toContain("has refused");
  await expect.poll(() => isRunning(pid), eventually).toBe(false);
  expect(await commandsOf(product, agent.workspace)).toMatchObject([
    { status: "refused", decided_by: "the admin token" },
  ]);
});

test("a server that stops takes its processes with it", async () => {
  const agent = await agentOf();
  await approveCommand(product, agent);
  const replica = await startReplica(product.env);
  const client = clientFor(replica.url, { "X-API-Key": agent.workspace.key });
  await client.ok("POST", `/agents/${agent.agentId}/connections/tiny/probe`);
  const { result } = await client.ok("POST", `/agents/${agent.agentId}/tools/tiny__look/test`, { dry_run: false });
  expect(isRunning(result.pid)).toBe(true);

  await replica.stop();

  expect(isRunning(result.pid)).toBe(false);
});

test("each scope's secret gets a process of its own, and the least recently used of eight makes room", async () => {
  const agent = await agentOf({ env: { TOKEN: "scope:TOKEN" } });
  await approveCommand(product, agent);
  const pids = [];

  for (let index = 0; index < 9; index++) {
    const scope = { scope_id: `user-${index}` };
    await agent.workspace.ok("PUT", "/secrets/TOKEN", { ...scope, value: `token-${index}` });
    await agent.probe(scope);
    pids.push((await agent.run("tiny__look", {}, scope)).result.pid);
  }

  await expect.poll(() => pids.map(isRunning), eventually).toEqual([false, ...Array(8).fill(true)]);
});

test("a workspace's newest twenty requests wait, and no more", async () => {
  const workspace = await product.workspace();
  const names = Array.from({ length: 21 }, (_, index) => `server${index}`);
  const servers = Object.fromEntries(names.map((name) => [name, specOf({ args: [SERVER, name] })]));
  const { agentId } = await workspace.service({}, { mcp: { servers } });

  for (const name of names) await workspace.ok("POST", `/agents/${agentId}/connections/${name}/probe`);

  const waiting = (await commandsOf(product, workspace)).map(({ asked_by }) => asked_by.connection);
  expect(waiting).toEqual(names.slice(1).reverse());
});

test.skipIf(lacks("bubblewrap"))(
  "with bubblewrap, a confined server sees only the folders that it was given",
  async () => {
    const planted = path.join(product.dataDir, "planted");
    writeFileSync(planted, "");
    const agent = await agentOf();
    const { id } = await approveCommand(product, agent, { paths: [folder] });
    const sees = async (file) => (await agent.probe(), (await agent.run("tiny__look", { file })).result.sees);

    const absent = await admin.call("POST", `/admin/mcp-commands/${id}/approve`, {
      sandbox: { paths: [`${folder}/no`] },
    });

    expect(absent.body.error.code).toBe("invalid_path");
    expect([await sees(SERVER), await sees(planted)]).toEqual([true, false]);
    await admin.ok("POST", `/admin/mcp-commands/${id}/approve`, { sandbox: null });
    await expect.poll(() => sees(planted), eventually).toBe(true);
  },
);

test("in the console the first user decides, from its own pages and until they leave, and no other owner", async () => {
  const password = "a long enough password";
  const visitor = clientFor(product.url);
  const token = new URL(await setupLink(product.url)).searchParams.get("token");
  await visitor.ok("POST", "/setup", { token, name: "First", email: "first@example.com", password });
  const agent = await agentOf();
  const { url } = await agent.workspace.ok("POST", "/invitations", { email: "owner@example.com", role: "owner" });
  await visitor.ok("POST", "/join", { token: new URL(url).searchParams.get("token"), name: "Owner", password });
  const [first, owner] = [await signedIn("first@example.com", password), await signedIn("owner@example.com", password)];
  await agent.probe();
  const [{ id }] = await commandsOf(product, agent.workspace);

  expect((await owner.call("GET", "/admin/mcp-commands")).status).toBe(403);
  expect((await owner.call("POST", `/admin/mcp-commands/${id}/approve`, { sandbox: null })).status).toBe(403);
  expect(await first.ok("POST", `/admin/mcp-commands/${id}/approve`, { sandbox: null })).toMatchObject({
    decided_by: "First",
  });
  expect([(await first.ok("GET", "/me")).is_instance_admin, (await owner.ok("GET", "/me")).is_instance_admin]).toEqual([
    true,
    false,
  ]);

  for (const origin of ["https://elsewhere.example", "http://127.0.0.1:1", "null"]) {
    const { body } = await first.call("POST", `/admin/mcp-commands/${id}/refuse`, undefined, { origin });
    expect(body.error.code).toBe("cross_origin");
  }

  async function removeFirstFrom(team) {
    const { data } = await team.ok("GET", "/members");
    await team.ok("DELETE", `/members/${data.find(({ user }) => user.name === "First").id}`);
    return (await first.call("GET", "/admin/mcp-commands")).status;
  }
  async function invite(team, email) {
    const invitation = await team.ok("POST", "/invitations", { email, role: "owner" });
    const joining = { token: new URL(invitation.url).searchParams.get("token"), name: "Next", password };
    await visitor.ok("POST", "/join", joining);
  }
  await invite(agent.workspace, "first@example.com");
  expect(await removeFirstFrom(agent.workspace)).toBe(200);
  await invite(first, "next@example.com");
  expect(await removeFirstFrom(await signedIn("next@example.com", password))).toBe(403);
});
