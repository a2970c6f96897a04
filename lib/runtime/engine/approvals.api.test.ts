import { SignJWT } from "jose";
import { expect, test } from "vitest";
import { loggedIn } from "@/testing/cli";
import { clientFor } from "@/testing/client";
import { gate } from "@/testing/gate";
import { startProduct } from "@/testing/product";
import { startReplica } from "@/testing/replica";
import { acting, refund, shopRequest, startShop } from "@/testing/shop";
import { serviceOn } from "@/testing/workspace";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const { model } = product;
const shop = await startShop();
const workspace = await product.workspace();
const service = await shop.connect(await workspace.service({ tools_config: ["look_up"] }));
const REFUND = 'POST /refunds {"amount":20}';

async function paused(calls = [refund(20)], on = service, request = {}) {
  model.reply(acting(...calls));
  const { body } = await on.chat({ message: "Act", ...request });
  const { conversation_id, approvals } = body;
  const decide = (approved, { at = on, index = 0, ...more } = {}) =>
    at.chat({ conversation_id, approvals: [{ id: approvals[index].id, approved }], ...more });
  return { ...body, decide, read: () => workspace.ok("GET", `/conversations/${conversation_id}`) };
}

async function replica() {
  const server = await startReplica(product.env);
  return { server, at: serviceOn(clientFor(server.url, { "X-API-Key": workspace.key }), service) };
}

test("a call that needs approval waits, and runs once it has it", async () => {
  const turn = await paused();

  expect(turn).toMatchObject({ stop_reason: "approval", tool_calls: [] });
  expect(turn.approvals).toMatchObject([
    { tier: "confirm", reason: "Pays money back", details: { data: { amount: 20 } } },
  ]);
  expect(await turn.read()).toMatchObject({ status: "awaiting_approval", pending_approvals: turn.approvals });
  expect(shop.writes).toEqual([]);

  const { body } = await turn.decide(true);

  expect(body).toMatchObject({ stop_reason: "answered", response: expect.stringContaining('"done":true') });
  expect(shop.writes).toEqual([REFUND]);
  expect(await turn.read()).toMatchObject({ status: "idle", pending_approvals: [] });
  const { segments } = await workspace.ok("GET", `/conversations/${turn.conversation_id}/timeline`);
  const [waited, ran] = ["approval", "tool_call"].map((kind) => segments.find(({ type }) => type === kind));
  expect(ran.start).toBeGreaterThanOrEqual(waited.end);
});

test("a refusal reaches the model with its note, and nothing is sent", async () => {
  const { conversation_id, approvals } = await paused();

  const decision = { id: approvals[0].id, approved: false, note: "Too much" };
  const { body } = await service.chat({ conversation_id, approvals: [decision] });

  expect(body.response).toMatch(/did not approve.*Too much/);
  expect(shop.writes).toEqual([]);
});

test("an approval survives kill -9, and of five answers at once on two servers one runs the call", async () => {
  const first = await replica();
  const turn = await paused([refund(20)], first.at);
  await first.server.stop("SIGKILL");
  const second = await replica();

  const replies = await Promise.all(
    [service, second.at, service, second.at, service].map((at) => turn.decide(true, { at })),
  );

  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409]);
  expect((await turn.decide(true, { at: service })).body.error.code).toBe("approval_decided");
  expect(shop.writes).toEqual([REFUND]);
});

test("a server that dies while an approved call runs does not have it run again", async () => {
  const { server, at } = await replica();
  const turn = await paused();
  shop.hold = gate().opened;
  const lost = turn.decide(true, { at }).catch(() => "lost");
  await expect.poll(() => shop.writes, { timeout: 20_000 }).toEqual([REFUND]);
  await server.stop("SIGKILL");
  await lost;
  await expect.poll(async () => (await turn.read()).status, { timeout: 30_000 }).toBe("failed");

  const { body } = await turn.decide(true);

  expect(body.response).toContain("may or may not have taken effect");
  expect(shop.writes).toEqual([REFUND]);
});

test("after a model failure the same answer tries the model again, and not the call", async () => {
  const turn = await paused();
  model.reply(() => ({ status: 400, text: "No." }));
  expect((await turn.decide(true)).status).toBe(502);
  model.reply(acting());

  expect((await turn.decide(true)).body.response).toContain('"done":true');
  expect(shop.writes).toEqual([REFUND]);
});

test("a new message cancels the call, and a late approval runs nothing", async () => {
  const turn = await paused();

  await service.chat({ conversation_id: turn.conversation_id, message: "Never mind" });

  expect((await workspace.transcript(turn.conversation_id))[2]).toContain("it was not made");
  expect((await turn.decide(true)).body.error.code).toBe("unknown_approval");
  expect(shop.writes).toEqual([]);
});

test("a client cannot make up the result of a call that waits for approval", async () => {
  const { conversation_id, approvals } = await paused();

  const { body } = await service.chat({ conversation_id, tool_results: [{ id: approvals[0].id, result: "Paid" }] });

  expect(body.error.code).toBe("unknown_tool_call");
});

test("calls of one step are answered one by one, in any order, and the model waits for all", async () => {
  const free = shopRequest("POST", "/notes", { text: "Hi" });
  const turn = await paused([refund(20), { name: "look_up", arguments: {} }, refund(500), free]);
  expect(turn).toMatchObject({ stop_reason: "tool_calls", tool_calls: [{ name: "look_up" }] });
  expect(turn.approvals).toMatchObject([{ tier: "confirm" }, { tier: "review", escalated: true }]);

  const tool_results = [{ name: "look_up", result: "Found" }];
  const { body } = await turn.decide(false, { index: 1, tool_results });
  expect(body).toMatchObject({ stop_reason: "approval", tool_calls: [], approvals: [turn.approvals[0]] });
  expect(model.requests).toHaveLength(1);
  await turn.decide(true);

  expect(shop.writes).toEqual(['POST /notes {"text":"Hi"}', REFUND]);
  expect(model.requests[1].body.messages.filter(({ role }) => role === "tool")).toHaveLength(4);
});

test("a call that is no longer what was shown is asked about again", async () => {
  const contextInjection = { account: { in: "body", field: "account" } };
  const own = await shop.connect(await workspace.service(), { contextInjection });
  const turn = await paused([refund(20)], own, { context: { account: "a" } });

  const { body } = await turn.decide(true, { context: { account: "b" } });

  expect(body.approvals).toMatchObject([{ details: { data: { account: "b" } } }]);
  expect(shop.writes).toEqual([]);
});

test("so is a call whose connection now points elsewhere", async () => {
  const own = await shop.connect(await workspace.service());
  const turn = await paused([refund(20)], own);
  const { content } = await workspace.ok("GET", `/agents/${own.agentId}/files/connections/shop/spec.json`);
  await own.save("connections/shop/spec.json", { baseUrl: `${JSON.parse(content).baseUrl}/v2` });

  expect((await turn.decide(true)).body.stop_reason).toBe("approval");
  expect(shop.writes).toEqual([]);
});

test("a sub-agent cannot get round an approval", async () => {
  const own = await shop.connect(await workspace.service());
  await own.save("agents/clerk.md", "Pay refunds.");
  const asClerk = acting(refund(20));
  const asAgent = acting({ name: "ask_clerk", arguments: { task: "Act" } });
  model.reply((body) => (body.messages[0].content.includes("Pay refunds.") ? asClerk(body) : asAgent(body)));

  const { body } = await own.chat("Act");

  expect(body.response).toContain("needs the user's approval");
  expect(shop.writes).toEqual([]);
});

test("an end user approves their own call only, and their own word is never injected", async () => {
  const secret = "a secret of more than thirty-two characters";
  await workspace.ok("PUT", "/workspace/token-settings", { method: "secret", secret });
  const contextInjection = { account: { in: "body", field: "account" }, tier: { in: "body", field: "tier" } };
  const own = await shop.connect(await workspace.service(), { contextInjection });
  async function endUser(scope_id) {
    const claims = { sub: scope_id, scope_id, scopeContext: { account: scope_id } };
    const jwt = await new SignJWT(claims).setProtectedHeader({ alg: "HS256" }).sign(Buffer.from(secret));
    return serviceOn(clientFor(product.url, { Authorization: `Bearer ${jwt}` }), own);
  }
  const turn = await paused([refund(20)], await endUser("kim"), { context: { account: "ana", tier: "gold" } });

  expect((await turn.decide(true, { at: await endUser("ana") })).status).toBe(404);
  // Nor does a key that takes the next turn vouch for it.
  await turn.decide(true, { at: own });

  expect(shop.writes).toEqual(['POST /refunds {"amount":20,"account":"kim"}']);
});

test("the CLI shows what waits, and takes the answer at a prompt or as a flag", async () => {
  const { run } = await loggedIn(product.url, workspace);
  model.reply(acting(refund(20)));

  const declined = await run(`switchboard chat -s ${service.id}`, { input: "Act\nnot today\n" });
  expect(declined.stderr).toMatch(/Approval needed: .*\/refunds[^]*"amount": 20/);
  expect(declined.stdout).toContain("not today");
  const { stderr } = await run(`switchboard chat -s ${service.id} Act`);
  expect(shop.writes).toEqual([]);

  await run(/switchboard chat .*--approve \S+/.exec(stderr)[0]);
  expect(shop.writes).toEqual([REFUND]);
});

test("an operator who takes over stops the call that waits, and leaves the app's own open", async () => {
  const turn = await paused([refund(20), { name: "look_up", arguments: {} }]);

  await workspace.call("POST", `/conversations/${turn.conversation_id}/take-over`);

  expect(await turn.read()).toMatchObject({ pending_approvals: [], pending_tool_calls: [{ name: "look_up" }] });
  expect((await turn.decide(true)).body.error.code).toBe("unknown_approval");
  expect(shop.writes).toEqual([]);
});

test("a conversation that waited only for approval waits no more once an operator has it", async () => {
  const turn = await paused();

  await workspace.call("POST", `/conversations/${turn.conversation_id}/take-over`);

  expect((await turn.read()).status).toBe("idle");
});

test("an answer that has had its reply is no retry of a later turn that failed", async () => {
  const turn = await paused();
  await turn.decide(true);
  model.reply(() => ({ status: 400, text: "No." }));
  await service.chat({ conversation_id: turn.conversation_id, message: "Thanks" });

  expect((await turn.decide(true)).body.error.code).toBe("approval_decided");
});

test("a code tool whose code has changed since it was shown is asked about again", async () => {
  const own = await workspace.service();
  await own.save("tools/pay/tool.json", { description: "Pays.", confirm: true });
  await own.save("tools/pay/handler.ts", "export default () => 1;");
  const turn = await paused([{ name: "pay", arguments: {} }], own);
  await own.save("tools/pay/handler.ts", "export default () => 2;");

  expect((await turn.decide(true)).body.stop_reason).toBe("approval");
});
