import { once } from "node:events";
import { createServer } from "node:http";
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { expect, onTestFinished, test } from "vitest";
import { clientFor } from "@/testing/client";
import { startProduct } from "@/testing/product";
import { serviceOn } from "@/testing/workspace";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const secret = "a secret of more than thirty-two characters";
const workspace = await product.workspace();
await workspace.ok("PUT", "/workspace/token-settings", { method: "secret", secret });
const service = await workspace.service(
  { system_prompt: "{scope_id} {context.plan} {context.page}" },
  { scope: { requireScope: true } },
);

const sign = (claims, key = secret) => new SignJWT(claims).setProtectedHeader({ alg: "HS256" }).sign(Buffer.from(key));
const bearer = (jwt) => ({ Authorization: `Bearer ${jwt}` });
const endUser = (jwt) => clientFor(product.url, { ...bearer(jwt), "X-Workspace-Id": workspace.id });

test("claims beat the body, with a key beside the token or without", async () => {
  const jwt = await sign({ scope_id: "real", scopeContext: { plan: "free" } });
  const body = {
    message: "Hi",
    scope_id: "forged",
    context: { plan: "gold", page: "home" },
    template_vars: { "context.plan": "gold" },
  };

  const replies = [
    await service.chat(body, bearer(jwt)),
    await serviceOn(clientFor(product.url, bearer(jwt)), service).chat(body),
  ];

  for (const [index, reply] of replies.entries()) {
    expect((await workspace.ok("GET", `/conversations/${reply.body.conversation_id}`)).scope_id).toBe("real");
    expect(product.model.requests[index].body.messages[0].content).toBe("real free home");
  }
});

test("an end user's browser may chat from another origin, but not reach the rest of the API", async () => {
  const origin = { Origin: "https://shop.example" };
  const allowedOrigin = ({ headers }) => headers.get("access-control-allow-origin");

  const preflight = await clientFor(product.url).call("OPTIONS", `/chat/${service.id}`, undefined, origin);
  const streamed = await service.chat({ message: "Hi", scope_id: "one", stream: true }, origin);
  const keys = await workspace.call("GET", "/keys", undefined, origin);

  expect(preflight.status).toBe(204);
  expect([preflight, streamed, keys].map(allowedOrigin)).toEqual(["*", "*", null]);
});

test("beside a key too, `sub` stands in for a missing scope_id, even as a number", async () => {
  const token = bearer(await sign({ sub: 42, scopeContext: null }));
  const theirs = (await service.chat({ message: "Hi", scope_id: "other" })).body;

  const own = (await service.chat({ message: "Hi", scope_id: "other" }, token)).body;

  expect((await workspace.ok("GET", `/conversations/${own.conversation_id}`, undefined, token)).scope_id).toBe("42");
  expect((await workspace.call("GET", `/conversations/${theirs.conversation_id}`, undefined, token)).status).toBe(404);
});

test("requireScope refuses a turn with no scope", async () => {
  for (const scope_id of [undefined, ""]) {
    expect((await service.chat({ message: "Hi", scope_id })).body.error.code).toBe("scope_required");
  }
});

test("a conversation cannot be continued from another scope", async () => {
  const { conversation_id } = (await service.chat({ message: "Hi", scope_id: "one" })).body;

  expect((await service.chat({ message: "Hi", scope_id: "two", conversation_id })).status).toBe(404);
});

test("an end user reaches their own conversations on release, and nothing else", async () => {
  const [one, two] = [endUser(await sign({ sub: "one" })), endUser(await sign({ sub: "two" }))];
  const key = { "Idempotency-Key": "1" };
  const { conversation_id } = (await serviceOn(one, service).chat("Hi", key)).body;
  const path = `/conversations/${conversation_id}`;

  expect((await one.ok("GET", path)).scope_id).toBe("one");
  expect((await serviceOn(two, service).chat("Hi", key)).body.conversation_id).not.toBe(conversation_id);
  expect((await serviceOn(two, service).chat({ message: "Hi", conversation_id })).status).toBe(404);
  expect((await serviceOn(one, service).chat({ message: "Hi", version_set: "edge" })).status).toBe(403);
  for (const own of [path, `${path}/stream`]) expect((await two.call("GET", own)).status).toBe(404);
  for (const other of ["/conversations", `${path}/turns`, `${path}/prompts/3`, "/agents", "/keys"]) {
    expect((await one.call("GET", other)).status).toBe(403);
  }
});

test.each([
  ["signed with another secret", () => sign({ sub: "one" }, "another secret of more than 32 characters"), /signature/],
  ["expired", () => sign({ sub: "one", exp: 1 }), /"exp"/],
  ["not signed", () => new UnsecuredJWT({ sub: "one" }).encode(), /refused/],
  ["about nobody", () => sign({}), /neither a scope_id nor a sub/],
])("a token that is %s is refused", async (_name, token, message) => {
  const { status, body } = await serviceOn(endUser(await token()), service).chat({ message: "Hi", scope_id: "one" });

  expect(status).toBe(401);
  expect(body.error.message).toMatch(message);
});

test("a JWKS checks tokens for its own workspace and audience alone", async () => {
  const { publicKey, privateKey } = await generateKeyPair("ES256");
  const keys = JSON.stringify({ keys: [await exportJWK(publicKey)] });
  const issuer = createServer((_request, response) => response.end(keys)).listen(0, "127.0.0.1");
  onTestFinished(() => issuer.close().closeAllConnections());
  await once(issuer, "listening");
  const other = await product.workspace();
  const jwks_url = `http://127.0.0.1:${issuer.address().port}/keys`;
  await other.ok("PUT", "/workspace/token-settings", { method: "jwks", jwks_url, audience: "chat" });
  const theirs = await other.service();
  async function statusFor(target, aud) {
    const jwt = await new SignJWT({ sub: "one", aud }).setProtectedHeader({ alg: "ES256" }).sign(privateKey);
    return (await serviceOn(clientFor(product.url, bearer(jwt)), target).chat("Hi")).status;
  }

  expect([await statusFor(theirs, "chat"), await statusFor(theirs, "mail"), await statusFor(service, "chat")]).toEqual([
    200, 401, 401,
  ]);
});

test("secrets are encrypted at rest, and no route gives them back", async () => {
  await workspace.ok("PUT", "/secrets/CRM_TOKEN", { value: secret });

  const stored = [await product.sql("SELECT * FROM secrets"), await product.sql("SELECT * FROM workspaces")];
  const served = [await workspace.ok("GET", "/secrets"), await workspace.ok("GET", "/workspace/token-settings")];

  expect(served).toMatchObject([{ data: [{ name: "CRM_TOKEN" }] }, { method: "secret" }]);
  expect(JSON.stringify([stored, served])).not.toContain(secret);
});
