import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { connected } from "@/testing/connected";
import { gate } from "@/testing/gate";
import { startProduct } from "@/testing/product";
import { startMcpServer } from "@/testing/wire/mcp";

// Loaded now, or on a busy machine it would use up the first turn's wait for its server.
await import("./session");
const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const eventually = { timeout: 30_000, interval: 100 };

const agentOf = ({ url }, spec = {}, workspace = undefined) =>
  connected(product, "crm", { "spec.json": { protocol: "mcp", transport: "http", url, ...spec } }, workspace);
const namesOf = async (agent) => (await agent.tools()).tools.map(({ name }) => name);

async function listening(handle) {
  const server = createServer(handle);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test("one session serves a workspace's turns, and another workspace gets its own", async () => {
  const server = await startMcpServer([{ name: "find" }]);
  const agent = await agentOf(server);

  await Promise.all([agent.chat("One"), agent.chat("Two")]);
  await agent.run("crm__find");
  expect(server.sessions).toHaveLength(1);

  await (await agentOf(server)).chat("Three");
  expect(server.sessions).toHaveLength(2);
});

test("each scope calls with its own secret, and a changed secret holds at once", async () => {
  const server = await startMcpServer([{ name: "find" }]);
  const agent = await agentOf(server, { headers: { Authorization: "Bearer scope:TOKEN" } });
  const setToken = (scope_id, value) => agent.workspace.ok("PUT", "/secrets/TOKEN", { value, scope_id });
  await setToken("ann", "token-of-ann");
  await setToken("bob", "token-of-bob");

  for (const scope_id of ["ann", "bob", "ann"]) await agent.run("crm__find", {}, { scope_id });
  await setToken("ann", "new-token-of-ann");
  await agent.run("crm__find", {}, { scope_id: "ann" });

  const sent = server.calls.map(({ headers }) => headers.authorization.replace("Bearer ", ""));
  expect(sent).toEqual(["token-of-ann", "token-of-bob", "token-of-ann", "new-token-of-ann"]);
  expect(new Set(server.calls.map(({ headers }) => headers["mcp-session-id"])).size).toBe(3);
  expect((await agent.tools()).unavailable[0].message).toContain("no scope_id was given");
});

test("every page of tools is read, and each gets a name of its own that providers take", async () => {
  const names = ["files.read", "files/read", "größe", "x".repeat(90) + "1", "x".repeat(90) + "2"];
  const server = await startMcpServer(names.map((name) => ({ name, answer: () => name })));
  const agent = await agentOf(server);

  const offered = await namesOf(agent);

  for (const name of offered) expect(name).toMatch(/^crm__[\w-]{1,59}$/);
  expect(await Promise.all(offered.map(async (name) => (await agent.run(name)).result))).toEqual(names);
});

test("a change that the server announces reaches the next turn", async () => {
  const server = await startMcpServer([{ name: "find" }]);
  const agent = await agentOf(server);
  expect(await namesOf(agent)).toEqual(["crm__find"]);

  server.tools.push({ name: "merge" });

  await expect
    .poll(() => server.announceChange().then(() => namesOf(agent)), eventually)
    .toEqual(["crm__find", "crm__merge"]);
});

test("more tools than a model can take are left out, with the way to choose", async () => {
  const server = await startMcpServer(Array.from({ length: 60 }, (_, index) => ({ name: `tool${index}` })));
  const agent = await agentOf(server);
  await agent.save("connections/twin/spec.json", { protocol: "mcp", url: server.url });

  const { tools, unavailable } = await agent.tools();

  expect(tools).toHaveLength(100);
  expect(unavailable).toEqual([{ source: "twin", message: expect.stringMatching(/^20 tools are left out.*"tools"/) }]);
});

test("after the server restarts, a call goes through on a new session, once", async () => {
  const server = await startMcpServer([{ name: "charge" }]);
  const agent = await agentOf(server);
  await agent.tools();

  server.forgetSessions();

  expect(await agent.run("crm__charge")).toMatchObject({ status: "ok", result: "Done." });
  expect(server.calls).toHaveLength(1);
  expect(server.sessions).toHaveLength(2);
});

test("a call that the server dies in is an error, and is not made again", async () => {
  const server = await startMcpServer([{ name: "charge", answer: () => die() }]);
  function die() {
    server.state = "down";
    server.dropConnections();
    return gate().opened;
  }
  const agent = await agentOf(server, { timeoutMs: 600_000 });

  const { status, result } = await agent.run("crm__charge");

  expect([status, result]).toEqual(["error", expect.stringContaining("may or may not have taken effect")]);
  expect(server.calls).toHaveLength(1);
});

test("a turn goes on without a server that is down, and has its tools again once it is back", async () => {
  const server = await startMcpServer([{ name: "find" }]);
  server.state = "down";
  const agent = await agentOf(server);

  const events = await (await agent.stream("Hello")).all();

  expect(events.at(-1).type).toBe("turn.completed");
  expect((await agent.tools()).unavailable).toEqual([
    { source: "crm", message: expect.stringContaining("closed the connection") },
  ]);
  server.state = "up";
  await expect.poll(() => namesOf(agent), eventually).toEqual(["crm__find"]);
});

test("a server that never answers is waited for once, not by every turn", async () => {
  const server = await startMcpServer([{ name: "find" }]);
  server.state = "silent";
  const agent = await agentOf(server, { timeoutMs: 300 });

  for (const message of ["One", "Two", "Three"]) expect((await agent.chat(message)).body.response).toBe("Hello there.");

  await expect.poll(() => server.requests, eventually).toBe(1);
  expect((await agent.tools()).unavailable[0].message).toContain("has not answered yet");
});

test("a call that takes too long is cancelled on the server", async () => {
  const cancelled = gate();
  const server = await startMcpServer([
    { name: "ponder", answer: (_input, signal) => once(signal, "abort").then(cancelled.open) },
  ]);
  const agent = await agentOf(server);
  await agent.probe();
  await agent.save("connections/crm/spec.json", { protocol: "mcp", url: server.url, timeoutMs: 3000 });

  expect((await agent.run("crm__ponder")).result).toContain("gave no result within 3000 ms");
  await cancelled.opened;
});

test("an OAuth2 token that the server turns away is renewed", async () => {
  let issued = 0;
  const tokenUrl = await listening((_request, response) => {
    const token = { access_token: `access-token-${++issued}`, token_type: "Bearer", expires_in: 3600 };
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(token));
  });
  const server = await startMcpServer([{ name: "find" }]);
  const agent = await agentOf(server, {
    auth: { type: "oauth2", tokenUrl, clientId: "desk", clientSecret: "hush-hush" },
  });
  await agent.run("crm__find");

  server.admits = ({ authorization }) => authorization === "Bearer access-token-2";

  expect((await agent.run("crm__find")).status).toBe("ok");
  expect(server.calls.map(({ headers }) => headers.authorization)).toEqual([
    "Bearer access-token-1",
    "Bearer access-token-2",
  ]);
});

test("a private host that is not allowed is never asked, nor one that a redirect names", async () => {
  const server = await startMcpServer([{ name: "find" }]);
  const redirecting = await listening((_request, response) => response.writeHead(307, { location: server.url }).end());

  for (const transport of ["http", "sse"]) {
    const direct = await agentOf({ url: server.url.replace("127.0.0.1", "localhost") }, { transport });
    expect(await direct.probe()).toMatchObject({
      status: "misconfigured",
      message: expect.stringContaining("SWITCHBOARD_ALLOW_HOSTS"),
    });
    expect((await (await agentOf({ url: redirecting }, { transport })).probe()).status).toBe("misconfigured");
  }
  expect(server.requests).toBe(0);
});

test("a probe tells bad credentials from a page that is no MCP server", async () => {
  const server = await startMcpServer([]);
  server.admits = () => false;
  const page = await listening((_request, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end("<p>Hi"),
  );

  for (const transport of ["http", "sse"]) {
    expect((await (await agentOf(server, { transport })).probe()).status).toBe("auth_failed");
    expect(await (await agentOf({ url: page }, { transport })).probe()).toMatchObject({
      status: "misconfigured",
      message: expect.stringContaining("no MCP server"),
    });
  }
});
