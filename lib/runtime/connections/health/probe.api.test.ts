import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { afterAll, expect, test } from "vitest";
import { selfSigned } from "@/testing/certificate";
import { clientFor } from "@/testing/client";
import { connected } from "@/testing/connected";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const requests = [];

function answer(request, response) {
  const json = (status, body) =>
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  const isKnown = request.headers.authorization === "Bearer the-right-token";
  requests.push(`${request.method} ${request.url}`);
  const routes = {
    "/me": () => (isKnown ? json(200, { ssn: "078-05-1120" }) : json(401, { rejected: request.headers.authorization })),
    "/auth.test": () => json(200, { ok: isKnown, error: isKnown ? undefined : "invalid_auth" }),
    "/graphql": () =>
      json(
        200,
        isKnown ? { data: { __typename: "Query" } } : { errors: [{ extensions: { code: "UNAUTHENTICATED" } }] },
      ),
    "/token": () => json(401, { error: "invalid_client" }),
    "/moved": () => response.writeHead(301, { location: "/me" }).end(),
    "/failing": () => json(503, {}),
    "/dropped": () => request.socket.destroy(),
    "/silent": () => {},
  };
  return (routes[request.url] ?? (() => json(404, {})))();
}

async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterAll(() => server.close().closeAllConnections());
  return server.address().port;
}
const port = await listening(createServer(answer));
const { key, cert } = await selfSigned();
const tlsPort = await listening(createTlsServer({ key, cert }, answer));
const baseUrl = `http://127.0.0.1:${port}`;
const wrong = { auth: { type: "bearer", token: "a-wrong-token" } };

async function agentOf(spec = {}) {
  const whole = { baseUrl, testPath: "/me", auth: { type: "bearer", token: "env:TOKEN" }, ...spec };
  const agent = await connected(product, "crm", { "spec.json": whole });
  await agent.workspace.ok("PUT", "/secrets/TOKEN", { value: "the-right-token" });
  return { ...agent, spec: whole, kept: async () => (await agent.workspace.ok("GET", "/connections")).data[0].probe };
}

const graphql = { format: "graphql", baseUrl: `${baseUrl}/graphql`, testPath: undefined };
const oauth2 = { type: "oauth2", tokenUrl: `${baseUrl}/token`, clientId: "desk", clientSecret: "hush-hush" };

test.each([
  ["healthy", "the test path answers", {}, "GET /me answered 200"],
  ["healthy", "there is no test path", { testPath: undefined }, 'Set "testPath"'],
  ["healthy", "GraphQL answers a query", graphql, "answered a query"],
  ["auth_failed", "the token is refused", wrong, "401"],
  ["auth_failed", "a 200 says that the token is bad", { ...wrong, testPath: "auth.test" }, "credentials"],
  ["auth_failed", "GraphQL's errors say so", { ...graphql, ...wrong }, "credentials"],
  ["auth_failed", "OAuth2 gives no token", { auth: oauth2 }, "invalid_client"],
  ["unreachable", "the connection is dropped", { testPath: "/dropped" }, "closed the connection"],
  ["unreachable", "the server is failing", { testPath: "/failing" }, "503"],
  ["timeout", "nothing comes back", { testPath: "/silent", timeoutMs: 200 }, "200 ms"],
  ["tls_error", "the certificate is self-signed", { baseUrl: `https://127.0.0.1:${tlsPort}` }, "self-signed"],
  ["tls_error", "the port speaks no TLS", { baseUrl: `https://127.0.0.1:${port}` }, "handshake"],
  ["misconfigured", "a secret is not set", { auth: { type: "bearer", token: "env:OTHER" } }, "OTHER is not set"],
  ["misconfigured", "the host is not allowed", { baseUrl: `http://localhost:${port}` }, "SWITCHBOARD_ALLOW_HOSTS"],
  ["misconfigured", "the test path is wrong", { testPath: "/nothing" }, "404"],
  ["misconfigured", "the test path redirects", { testPath: "/moved" }, "Redirects"],
  ["misconfigured", "the base URL is not GraphQL's", { ...graphql, baseUrl }, "GraphQL endpoint"],
])("a probe is %s when %s", async (status, _cause, spec, words) => {
  const probe = await (await agentOf(spec)).probe();

  expect(probe).toMatchObject({ status, message: expect.stringContaining(words), outdated: false });
  expect(probe.message).not.toMatch(/078-05-1120|-token|hush/);
});

test("the last result is kept, is read with no request, and says when it was made on other settings", async () => {
  const agent = await agentOf();
  expect(await agent.kept()).toBeNull();
  const first = await agent.probe();
  requests.length = 0;

  await agent.save("connections/crm/surface.md", "- GET /me: Who am I");
  expect(await agent.kept()).toEqual(first);
  await agent.workspace.ok("PUT", "/secrets/TOKEN", { value: "an-expired-token" });
  expect(await agent.kept()).toEqual({ ...first, outdated: true });
  expect(requests).toEqual([]);

  await agent.probe();
  expect(await agent.kept()).toMatchObject({ status: "auth_failed", outdated: false });
  await agent.save("connections/crm/spec.json", { ...agent.spec, testPath: "/other" });
  expect((await agent.kept()).outdated).toBe(true);
});

test("a developer may probe, and only an admin with a scope's own secret", async () => {
  const contextInjection = { org: { in: "header", field: "X-Org", required: true } };
  const agent = await agentOf({ auth: { type: "bearer", token: "scope:TOKEN" }, contextInjection });
  await agent.workspace.ok("PUT", "/secrets/TOKEN", { value: "the-right-token", scope_id: "ann" });
  const asAnn = { scope_id: "ann", context: { org: "acme" } };
  async function probeAs(role, body) {
    const { api_key: apiKey } = await agent.workspace.ok("POST", "/keys", { name: role, role });
    return clientFor(product.url, { "X-API-Key": apiKey }).call(
      "POST",
      `/agents/${agent.agentId}/connections/crm/probe`,
      body,
    );
  }

  expect((await probeAs("viewer")).status).toBe(403);
  expect((await probeAs("developer")).body.status).toBe("misconfigured");
  expect((await probeAs("developer", asAnn)).status).toBe(403);
  expect((await probeAs("admin", asAnn)).body.status).toBe("healthy");
});
