import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { Server, ServerCredentials, status } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { afterAll, beforeEach, expect, test } from "vitest";
import { selfSigned } from "@/testing/certificate";
import { clientFor } from "@/testing/client";
import { connected } from "@/testing/connected";
import { startProduct } from "@/testing/product";
import { startReplica } from "@/testing/replica";
import { callGrpc } from "./call";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1,localhost,deals.test" });

const PROTOS = {
  "deals.proto": `syntax = "proto3";
    package crm.v1;
    import "crm/types.proto";
    import "google/protobuf/empty.proto";
    service Deals {
      // Finds one deal.
      rpc GetDeal(GetDealRequest) returns (Deal) { option idempotency_level = NO_SIDE_EFFECTS; }
      rpc SaveDeal(Deal) returns (Deal);
      rpc WatchDeals(GetDealRequest) returns (stream Deal);
      rpc ImportDeals(stream Deal) returns (google.protobuf.Empty);
    }
    message GetDealRequest { int64 id = 1; }`,
  "crm/types.proto": `syntax = "proto3";
    package crm.v1;
    import "google/protobuf/duration.proto";
    import "google/protobuf/struct.proto";
    import "google/protobuf/timestamp.proto";
    import "google/protobuf/wrappers.proto";
    enum Stage { OPEN = 0; WON = 1; }
    message Deal {
      int64 id = 1;
      string tenant_id = 2;
      uint32 amount = 3; // In cents.
      Stage stage = 4;
      repeated string tags = 5;
      map<string, float> shares = 6;
      google.protobuf.Timestamp closes_at = 7;
      google.protobuf.Duration term = 8;
      google.protobuf.Struct extra = 9;
      google.protobuf.BoolValue is_signed = 10;
      oneof payer { string email = 11; string iban = 12; }
      optional bytes scan = 13;
      Deal parent = 14;
    }`,
  "health.proto": `syntax = "proto3";
    package grpc.health.v1;
    message Request {}
    message Response { int32 status = 1; }
    service Health { rpc Check(Request) returns (Response); }`,
};

// The server reads the same files from disk, with gRPC's own loader.
const folder = path.join(product.dataDir, "protos");
mkdirSync(path.join(folder, "crm"), { recursive: true });
for (const [name, text] of Object.entries(PROTOS)) writeFileSync(path.join(folder, name), text);
const services = loadSync(["deals.proto", "health.proto"], {
  includeDirs: [folder],
  keepCase: true,
  longs: String,
  enums: String,
});

let received = [];
beforeEach(() => void (received = []));

const guarded = (handle) => (call, answer) => {
  received.push({ request: call.request, metadata: call.metadata.getMap(), host: call.getHost() });
  if (call.metadata.get("authorization")[0] !== "Bearer wrong-token") return handle(call, answer);
  answer({ code: status.UNAUTHENTICATED, details: "Who are you?" });
};

async function serve(credentials = ServerCredentials.createInsecure(), health = undefined) {
  const server = new Server();
  server.addService(services["crm.v1.Deals"], {
    GetDeal: guarded(({ request: { id } }, answer) => {
      if (id === "404") return answer({ code: status.NOT_FOUND, details: "No such deal." });
      answer(null, { id, iban: "DE89370400440532013000" });
    }),
    SaveDeal: guarded(({ request }, answer) => answer(null, request)),
    WatchDeals(call) {
      for (let id = 1; id <= Number(call.request.id); id++) call.write({ id });
      if (call.request.id === "3") call.end();
    },
  });
  if (health)
    server.addService(services["grpc.health.v1.Health"], { Check: guarded((_call, answer) => answer(null, health)) });
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", credentials);
  servers.push(server);
  return port;
}
const servers = [];
afterAll(() => servers.forEach((server) => server.forceShutdown()));
const port = await serve();

async function agentOf(spec = {}, files = {}) {
  const own = { "spec.json": { format: "grpc", baseUrl: `http://127.0.0.1:${port}`, ...spec } };
  const agent = await connected(product, "crm", {
    ...own,
    "deals.proto": PROTOS["deals.proto"],
    "crm/types.proto": PROTOS["crm/types.proto"],
    ...files,
  });
  const call = (name, data, test) =>
    agent.run("request", { connection: "crm", method: "POST", endpoint: `/crm.v1.Deals/${name}`, data }, test);
  return { ...agent, call };
}

test("a model learns the methods from the .proto files alone, and calls one with the connection's credentials", async () => {
  const agent = await agentOf({ auth: { type: "bearer", token: "env:CRM_TOKEN" } });
  await agent.workspace.ok("PUT", "/secrets/CRM_TOKEN", { value: "the-crm-token" });
  const asked = { connection: "crm", method: "POST", endpoint: "/crm.v1.Deals/GetDeal", data: { id: 7 } };
  product.model.reply(({ messages }) => {
    const last = messages.at(-1);
    return last.role === "tool" ? { text: last.content } : { toolCalls: [{ name: "request", arguments: asked }] };
  });

  const { body } = await agent.chat("Find deal 7");

  expect(JSON.parse(body.response).data).toEqual({
    id: "7",
    tenant_id: "",
    amount: 0,
    stage: "OPEN",
    tags: [],
    shares: {},
    iban: expect.any(String),
  });
  expect(received).toMatchObject([{ request: { id: "7" }, metadata: { authorization: "Bearer the-crm-token" } }]);
  const system = product.model.requests[0].body.messages[0].content;
  expect(system).toContain("### POST /crm.v1.Deals/GetDeal\nFinds one deal.\n- `id` (data, integer)\nReturns: Deal");
  expect(system).toContain("- `amount` (data, integer): In cents.\n- `stage` (data, string): one of OPEN | WON");
  expect(system).not.toContain("ImportDeals");
});

test("every kind of field goes there and back in its usual JSON form", async () => {
  const deal = {
    id: "9007199254740993",
    tenant_id: "größe",
    amount: 4_000_000_000,
    stage: "WON",
    tags: ["a", "b"],
    shares: { ada: 0.1, bob: 0.5 },
    closes_at: "1969-12-31T23:59:59.250Z",
    term: "-1.5s",
    extra: { list: [1, "two", null, false], inner: { deep: true } },
    is_signed: false,
    email: "",
    scan: "AAEC/w==",
  };

  const { result } = await (await agentOf()).call("SaveDeal", deal);

  expect(result.data).toEqual(deal);
  expect(received[0].request).toMatchObject({
    id: deal.id,
    closes_at: { seconds: "-1", nanos: 250_000_000 },
    scan: Buffer.from([0, 1, 2, 255]),
  });
});

test("a message that does not fit is not sent, and the fault is named", async () => {
  const agent = await agentOf();
  const faults = [
    [{ tenantId: "x" }, 'Deal has no field "tenantId". Its fields: id, tenant_id'],
    [{ amount: "lots" }, "data.amount must be a whole number"],
    [{ amount: -1 }, "data.amount must be within uint32"],
    [{ parent: { stage: "LOST" } }, "data.parent.stage must be one of OPEN, WON"],
    [{ tags: "a" }, "data.tags must be a list"],
    [{ closes_at: "tomorrow" }, "data.closes_at must be an ISO time"],
    [{ email: "a", iban: "b" }, "give only one of email, iban"],
  ];

  for (const [data, fault] of faults) expect((await agent.call("SaveDeal", data)).result).toContain(fault);
  expect((await agent.call("Nothing")).result).toContain("Its methods: /crm.v1.Deals/GetDeal");
  expect((await agent.call("ImportDeals")).result).toContain("takes a stream of requests");
  expect(received).toEqual([]);
  expect((await agent.call("GetDeal", { id: 404 })).result).toMatch(/status 404.*NOT_FOUND.*No such deal/);
});

test("a stream is a list, and one that does not end is left", async () => {
  const agent = await agentOf({ timeoutMs: 6000 });

  expect((await agent.call("WatchDeals", { id: 3 })).result).toEqual({
    status: 200,
    data: ["1", "2", "3"].map((id) => expect.objectContaining({ id })),
  });
  expect((await agent.call("WatchDeals", { id: 500 })).result.note).toContain("left after 200 messages");
  expect((await agent.call("WatchDeals", { id: 2 })).result.note).toContain("left after 2 messages");
});

test("rules of access, injection and dry runs hold as they do for REST", async () => {
  const contextInjection = { tenant: { in: "body", field: "tenant_id" }, user: { in: "header", field: "X-User" } };
  const access = {
    endpoints: { SaveDeal: { thresholds: [{ field: "body.amount", above: 100, escalate: "review" }] } },
    fieldRestrictions: [{ entity: "Deal", field: "iban", policy: "never_retrieve" }],
  };
  const agent = await agentOf({ contextInjection }, { "access.json": access });
  const context = { tenant: "acme", user: "ada" };

  const read = await agent.call("GetDeal", { id: 1 }, { context, dry_run: true });
  const heldBack = await agent.call("SaveDeal", { amount: 1 }, { context, dry_run: true });
  const large = await agent.call("SaveDeal", { amount: "101" }, { context });
  await agent.call("SaveDeal", { amount: 1, tenant_id: "another" }, { context });

  expect(read.result.data.id).toBe("1");
  expect(read.result.data).not.toHaveProperty("iban");
  expect(heldBack.blocked_side_effects).toHaveLength(1);
  expect(large).toMatchObject({ status: "needs_approval", approval: { tier: "review" } });
  expect(received).toMatchObject([
    { request: { id: "1" } },
    { request: { tenant_id: "acme" }, metadata: { "x-user": "ada" } },
  ]);
  const { endpoints } = await agent.workspace.ok("GET", `/agents/${agent.agentId}/connections/crm`);
  expect(endpoints.map(({ path, writes, thresholds }) => [path, writes, thresholds.length])).toEqual([
    ["/crm.v1.Deals/GetDeal", false, 0],
    ["/crm.v1.Deals/SaveDeal", true, 1],
    ["/crm.v1.Deals/WatchDeals", true, 0],
  ]);
});

test("a broken .proto file is refused with its line, and an import never reads the host's disk", async () => {
  const agent = await agentOf();
  const save = (text) => agent.save("connections/crm/crm/types.proto", text);

  const broken = await save('syntax = "proto3";\nmessage Deal {\n  int64 id = one;\n}');
  await save(
    `syntax = "proto3"; import "${path.join(folder, "health.proto")}"; package crm.v1; message Deal { grpc.health.v1.Request request = 1; }`,
  );

  expect(broken.body.error.message).toMatch(/^connections\/crm\/crm\/types.proto, line 3: illegal id 'one'/);
  expect(await agent.probe()).toMatchObject({
    status: "misconfigured",
    message: expect.stringMatching(/no such Type.*not in the folder/),
  });
  expect((await agent.chat("Hello")).body.response).toBe("Hello there.");
});

test("a probe asks the health service, or the method that testPath names", async () => {
  const health = { status: 1 };
  const baseUrl = `http://127.0.0.1:${await serve(undefined, health)}`;
  const auth = { type: "bearer", token: "wrong-token" };
  const probe = async (spec) => (await (await agentOf(spec)).probe()).status;

  expect(await probe({})).toBe("healthy");
  expect(await probe({ baseUrl })).toBe("healthy");
  expect(await probe({ baseUrl, auth })).toBe("auth_failed");
  expect(await probe({ auth, testPath: "/crm.v1.Deals/GetDeal" })).toBe("auth_failed");
  expect(await probe({ testPath: "/crm.v1.Deals/Nothing" })).toBe("misconfigured");
  expect(await probe({ baseUrl: baseUrl.replace("http", "https") })).toBe("tls_error");
  health.status = 2;
  expect(await probe({ baseUrl })).toBe("unreachable");
});

test("TLS is checked against the host's name, with the authorities that the server trusts", async () => {
  const { key, cert } = await selfSigned();
  const pair = { private_key: Buffer.from(key), cert_chain: Buffer.from(cert) };
  const agent = await agentOf({
    baseUrl: `https://localhost:${await serve(ServerCredentials.createSsl(null, [pair]))}`,
  });
  const NODE_EXTRA_CA_CERTS = path.join(folder, "authority.pem");
  writeFileSync(NODE_EXTRA_CA_CERTS, cert);
  const trusting = clientFor((await startReplica({ ...product.env, NODE_EXTRA_CA_CERTS })).url, {
    "X-API-Key": agent.workspace.key,
  });

  expect(await agent.probe()).toMatchObject({ status: "tls_error", message: expect.stringContaining("certificate") });
  expect((await trusting.ok("POST", `/agents/${agent.agentId}/connections/crm/probe`)).status).toBe("healthy");
});

test("a call goes to the address that egress checked, and to no private one that is not allowed", async () => {
  const toOurServer = async () => [{ address: "127.0.0.1", family: 4 }];
  const call = {
    path: "/crm.v1.Deals/GetDeal",
    headers: new Headers(),
    message: Buffer.alloc(0),
    signal: new AbortController().signal,
  };

  await expect(callGrpc({ ...call, server: new URL(`https://other.test:${port}`) }, toOurServer)).rejects.toThrow(
    "private address",
  );
  await callGrpc({ ...call, server: new URL(`http://deals.test:${port}`) }, toOurServer);

  expect(received).toMatchObject([{ host: `deals.test:${port}` }]);
});
