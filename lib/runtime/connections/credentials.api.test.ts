import { describe, expect, test } from "vitest";
import { clientFor } from "@/testing/client";
import { connect, startApi } from "@/testing/connection";
import { startProduct } from "@/testing/product";
import { startReplica } from "@/testing/replica";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1", SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();
const api = await startApi();
const issuer = await startApi();

const setSecret = (name, value, scope_id?) => workspace.ok("PUT", `/secrets/${name}`, { value, scope_id });
const withAuth = (auth) => connect(workspace, { spec: { baseUrl: api.url, auth } });
await setSecret("TOKEN", "s3cret-value");

test.each([
  [{ type: "bearer", token: "env:TOKEN" }, { authorization: "Bearer s3cret-value" }],
  [{ type: "bearer", token: "env:TOKEN", header: "X-Auth", prefix: "Token" }, { "x-auth": "Token s3cret-value" }],
  [{ type: "bearer", token: "Bearer env:TOKEN", prefix: "Bearer " }, { authorization: "Bearer s3cret-value" }],
  [{ type: "api_key", token: "env:TOKEN" }, { "x-api-key": "s3cret-value" }],
  [{ type: "header", token: "env:TOKEN", prefix: "Token token=" }, { authorization: "Token token=s3cret-value" }],
  [{ type: "basic", username: "kim", password: "env:TOKEN" }, { authorization: `Basic ${btoa("kim:s3cret-value")}` }],
  [{ type: "basic", token: "env:TOKEN:" }, { authorization: `Basic ${btoa("s3cret-value:")}` }],
  [{ type: "basic", token: btoa("kim:pw") }, { authorization: `Basic ${btoa("kim:pw")}` }],
  [{ type: "oauth2", token: "env:TOKEN" }, { authorization: "Bearer s3cret-value" }],
])("%j is sent as %j", async (auth, headers) => {
  await (await withAuth(auth)).request("GET /me");

  expect(api.received).toMatchObject([{ headers }]);
});

test("a key in the query takes the place of the model's", async () => {
  const crm = await withAuth({ type: "api_key", token: "env:TOKEN", query: "api_key" });

  await crm.request("GET /me?api_key=mine");

  expect(api.lines()).toEqual(["GET /me?api_key=s3cret-value"]);
});

test("each scope's own secret is used, and never the workspace's or the server's of that name", async () => {
  const crm = await withAuth({ type: "bearer", token: "scope:TOKEN" });
  await setSecret("TOKEN", "token-of-kim", "kim");

  await crm.request("GET /me", { scope_id: "kim" });
  const other = await crm.request("GET /me", { scope_id: "lee" });
  const ofServer = await (await withAuth({ type: "bearer", token: "env:PATH" })).request("GET /me");

  expect(api.received).toMatchObject([{ headers: { authorization: "Bearer token-of-kim" } }]);
  expect(other.result).toContain('TOKEN is not set for the scope "lee"');
  expect(ofServer.result).toContain("The secret PATH is not set");
});

test("what the model writes is never read as a secret's name", async () => {
  await (
    await withAuth({ type: "none" })
  ).request("POST /env:TOKEN", { params: { a: "env:TOKEN" }, data: ["env:TOKEN"] });

  expect(api.received).toMatchObject([{ url: "/env:TOKEN?a=env%3ATOKEN", body: '["env:TOKEN"]' }]);
});

describe("OAuth2", () => {
  let clients = 0;
  const client = (more = {}) =>
    withAuth({ type: "oauth2", tokenUrl: issuer.url, clientId: `app${++clients}`, clientSecret: "env:TOKEN", ...more });
  const grants = () => issuer.received.map(({ body }) => Object.fromEntries(new URLSearchParams(body)));
  const tokensUsed = () => api.received.map(({ headers }) => headers.authorization);
  const issueInTurn = (more = {}) =>
    issuer.answer(() => ({ body: { access_token: `access-${issuer.received.length}`, expires_in: 3600, ...more } }));

  test("asks once with its client credentials, however many calls wait", async () => {
    issueInTurn();
    const crm = await client({ scopes: ["read", "write"] });

    await Promise.all([1, 2, 3].map(() => crm.request("GET /me")));

    expect(grants()).toEqual([{ grant_type: "client_credentials", scope: "read write" }]);
    expect(issuer.received[0].headers.authorization).toBe(`Basic ${btoa(`app${clients}:s3cret-value`)}`);
    expect(tokensUsed()).toEqual(Array(3).fill("Bearer access-1"));
  });

  test("puts the secret in the body for a server that wants it there", async () => {
    issuer.answer(({ body }) =>
      body.includes("client_secret=s3cret") ? { body: "access_token=in-a-form" } : { status: 401 },
    );

    await (await client()).request("GET /me");

    expect(tokensUsed()).toEqual(["Bearer in-a-form"]);
  });

  test("renews a token that has run out", async () => {
    issueInTurn({ expires_in: "0.001" });
    const crm = await client();

    await crm.request("GET /me");
    await crm.request("GET /me");

    expect(tokensUsed()).toEqual(["Bearer access-1", "Bearer access-2"]);
  });

  test("renews a token that is refused, and tries once more only", async () => {
    issueInTurn();
    api.give({ message: "Expired" }, 401);

    const { result } = await (await client()).request("GET /me");

    expect(tokensUsed()).toEqual(["Bearer access-1", "Bearer access-2"]);
    expect(result).toContain("failed with status 401");
  });

  test("uses each rotated refresh token once, across replicas, and keeps it encrypted", async () => {
    let issued = 0;
    let valid = "";
    issuer.answer(({ body }) => {
      if (!body.includes(`refresh_token=refresh-${issued}`)) return { status: 400, body: { error: "invalid_grant" } };
      valid = `access-${++issued}`;
      return { body: { access_token: valid, refresh_token: `refresh-${issued}` } };
    });
    api.answer(({ headers }) => ({ status: headers.authorization === `Bearer ${valid}` ? 200 : 401 }));
    const crm = await client({ refreshToken: "refresh-0" });
    const replica = clientFor((await startReplica(product.env)).url, { "X-API-Key": workspace.key });
    const call = { arguments: { connection: "crm", method: "GET", endpoint: "/me" } };

    await crm.request("GET /me");
    valid = "revoked";
    const path = `/agents/${crm.agentId}/tools/request/test`;
    const reports = await Promise.all(
      [workspace, replica, workspace, replica].map((one) => one.ok("POST", path, call)),
    );

    expect(reports.map(({ status }) => status)).toEqual(["ok", "ok", "ok", "ok"]);
    expect(grants().map(({ refresh_token }) => refresh_token)).toEqual(["refresh-0", "refresh-1"]);
    expect(JSON.stringify(await product.sql("SELECT * FROM oauth_tokens"))).not.toContain("refresh-2");
  });

  test("forgets tokens that went unused for a year, and keeps one as old that is in use", async () => {
    issueInTurn({ expires_in: undefined });
    const [used, unused] = [await client(), await client()];
    for (const crm of [used, unused]) await crm.request("GET /me");
    await product.sql("UPDATE oauth_tokens SET held_until = now() - interval '13 months'");

    for (const crm of [used, await client(), used, unused]) await crm.request("GET /me");

    expect(tokensUsed().slice(2)).toEqual([1, 3, 1, 4].map((number) => `Bearer access-${number}`));
  });

  test("says why it got no token, without the secret, and can try again at once", async () => {
    issuer.give({ error: "invalid_client", error_description: "Unknown secret s3cret-value" }, 401);
    const crm = await client();

    const { result } = await crm.request("GET /me");
    issueInTurn();

    expect(result).toContain("refused to give a token (401, invalid_client, Unknown secret [SECRET])");
    expect((await crm.request("GET /me")).status).toBe("ok");
  });

  test("does not take its secret where the token server redirects it", async () => {
    issuer.answer(() => ({ status: 307, headers: { location: api.url } }));

    expect((await (await client()).request("GET /me")).status).toBe("error");
    expect(api.received).toEqual([]);
  });
});
