import { describe, expect, test } from "vitest";
import { connect, startApi } from "@/testing/connection";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1", SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();
const api = await startApi();

const access = {
  endpoints: {
    "GET /deals": { returns: ["Deal"] },
    "GET /deals/{id}": { returns: ["Deal"] },
    "GET /deals/{id}/notes": { returns: ["Note"] },
    "GET /deals/by-stage/{stage}": { returns: ["Deal"] },
    "GET /companies": { returns: ["Company"] },
    "POST /deals/{id}/close": { confirm: true },
  },
  rowScoping: { Deal: { owner_id: { type: "field_match", userContextField: "userId", label: "your deals" } } },
  delegations: { enabled: true, maxDurationDays: 7, escalateConfirm: true },
};
const connectCrm = (rules = access) => connect(workspace, { spec: { baseUrl: api.url }, access: rules });
const crm = await connectCrm();

const MINE = { id: 1, owner_id: 41, title: "Mine" };
const THEIRS = { id: 2, owner_id: 42, title: "Theirs" };
const asKim = { scope_id: "kim", context: { userId: "41" } };

function serveDeals() {
  const bodies = { "/deals": [MINE, THEIRS], "/deals/1": { data: MINE }, "/deals/2": THEIRS };
  api.answer(({ method, url }) => ({ body: method === "GET" ? bodies[url] : undefined }));
}

describe("a read", () => {
  test.each([
    ["a list", "/deals", [MINE, THEIRS, { id: 3, owner_id: null }], [MINE]],
    [
      "an envelope, with its total",
      "/deals",
      { results: [MINE, THEIRS], total: 2, next: "b" },
      { results: [MINE], next: "b" },
    ],
    ["a list under any key", "/deals", { found: [MINE, THEIRS] }, { found: [MINE] }],
    ["a route below the collection", "/deals/by-stage/won", [THEIRS], []],
    [
      "an endpoint that is not listed",
      "/search",
      { hits: [{ ownerId: 42 }, { text: "Help" }] },
      { hits: [{ text: "Help" }] },
    ],
    [
      "another entity",
      "/companies",
      [{ id: 9, owner_id: 42, deals: [MINE, THEIRS] }],
      [{ id: 9, owner_id: 42, deals: [MINE] }],
    ],
    ["the user's own row", "/deals/1", { ...MINE, parent: THEIRS }, MINE],
  ])("leaves others' rows out of %s", async (_what, path, body, kept) => {
    api.give(body);

    expect((await crm.request(`GET ${path}`, asKim)).result.data).toEqual(kept);
  });

  test.each([
    ["/deals/2", THEIRS],
    ["/deals/2", { data: THEIRS }],
    ["/Deals/2.json", { deal: THEIRS }],
    ["/deals/2?fields=title", { title: "Theirs" }],
    ["/deals/2/notes", THEIRS],
    ["/notes?deal_id=2", THEIRS],
  ])("of %s, answered %j, finds nothing", async (path, body) => {
    api.give(body);

    const { status, result } = await crm.request(`GET ${path}`, asKim);

    expect([status, result]).toEqual(["error", expect.stringContaining("No such Deal was found among your deals")]);
    expect(api.lines().join()).not.toContain("notes");
  });

  test("that leaves out the owner gets no rows, and is told to ask for it", async () => {
    api.give([{ id: 2, title: "Theirs" }]);

    expect((await crm.request("GET /deals?fields=id,title", asKim)).result).toMatchObject({
      data: [],
      note: "Only your deals are shown. Deal rows without owner_id are left out. Ask for that too.",
    });
  });

  test("with no user in the context is refused", async () => {
    expect((await crm.request("GET /deals")).result).toContain('needs "userId" in the scope\'s context');
    expect(api.received).toEqual([]);
  });

  test("can go by the scope's id, and by a row's own id", async () => {
    const rowScoping = { Customer: { id: { type: "field_match", userContextField: "scope_id" } } };
    const own = { id: "kim", plan: { id: "gold" } };
    api.give([own, { id: "lee" }]);

    const { result } = await (await connectCrm({ rowScoping })).request("GET /customers", { scope_id: "kim" });

    expect(result.data).toEqual([own]);
  });
});

describe("a write", () => {
  test.each([
    ["PATCH /deals/1", { title: "New" }, ["GET /deals/1", "PATCH /deals/1"]],
    ["POST /deals/1/notes", { text: "Hi" }, ["GET /deals/1", "POST /deals/1/notes"]],
    ["POST /deals", { owner_id: 41 }, ["POST /deals"]],
    ["POST /notes", { deal_id: 1 }, ["GET /deals/1", "POST /notes"]],
  ])("%s of the user's own goes through", async (line, data, sent) => {
    serveDeals();

    expect((await crm.request(line, { ...asKim, data })).result).toEqual({ status: 200, data: { ok: true } });
    expect(api.lines()).toEqual(sent);
  });

  test.each([
    ["PATCH /deals/2", { owner_id: 41 }, "No such Deal"],
    ["DELETE /DEALS/2/", undefined, "No such Deal"],
    ["POST /deals/2/close", undefined, "No such Deal"],
    ["POST /notes", { dealIds: [1, 2] }, "No such Deal"],
    ["POST /notes", { deal_id: "2/../1" }, "is no id"],
    ["DELETE /deals?deal_id=1", undefined, "cannot be checked"],
    ["DELETE /deals%2F2", undefined, "hold a slash"],
    ["PATCH /deals/1", { ownerId: 42 }, 'owner_id must be "41"'],
    ["POST /deals", { deal: { owner_id: 42 } }, 'owner_id must be "41"'],
    ["POST /deals", { id: 2, title: "Mine now" }, "cannot be checked"],
    ["DELETE /deals?stage=lost", undefined, "cannot be checked"],
  ])("%s with %j is refused before anyone is asked", async (line, data, cause) => {
    serveDeals();

    expect(await crm.request(line, { ...asKim, data })).toMatchObject({
      approval: null,
      result: expect.stringContaining(cause),
    });
    expect(api.received.filter(({ method }) => method !== "GET")).toEqual([]);
  });
});

test("a write is not sent while its row cannot be read", async () => {
  api.give({ ...MINE, message: "Try later" }, 503);

  const { result } = await crm.request("DELETE /deals/1", asKim);

  expect(result).toBe("GET /deals/1, which tells whose Deal this is, failed with status 503.");
  expect(api.lines()).toEqual(["GET /deals/1"]);
});

describe("a delegation", () => {
  const pathOf = (agent) => `/agents/${agent.agentId}/connections/crm/delegations`;
  const grant = { from_scope_id: "lee", to_scope_id: "kim", context: { userId: 42 } };
  const inDays = (days) => new Date(Date.now() + days * 24 * 3600 * 1000).toISOString();

  async function lent() {
    serveDeals();
    const agent = await connectCrm();
    const delegation = await workspace.ok("POST", pathOf(agent), grant);
    const dealsOf = async (user) => (await agent.request("GET /deals", user)).result.data;
    return { agent, delegation, dealsOf };
  }

  test("lends rows to that one scope of that one agent, until it is revoked", async () => {
    const { agent, delegation, dealsOf } = await lent();

    expect(await dealsOf(asKim)).toEqual([MINE, THEIRS]);
    expect(await dealsOf({ ...asKim, scope_id: "sam" })).toEqual([MINE]);
    expect((await crm.request("GET /deals", asKim)).result.data).toEqual([MINE]);

    await workspace.ok("DELETE", `/delegations/${delegation.id}`);

    expect(await dealsOf(asKim)).toEqual([MINE]);
    expect((await workspace.ok("GET", pathOf(agent))).data).toEqual([{ ...delegation, status: "revoked" }]);
  });

  test("raises the tier of a write to a lent row, and of no other", async () => {
    const { agent } = await lent();
    const approvalOf = async (line) => (await agent.request(line, asKim)).approval;

    expect(await approvalOf("PATCH /deals/2")).toMatchObject({ tier: "confirm", escalated: true });
    expect(await approvalOf("POST /deals/2/close")).toMatchObject({ tier: "review", escalated: true });
    expect(await approvalOf("POST /deals/1/close")).toMatchObject({ tier: "confirm", escalated: false });
    expect(await approvalOf("GET /deals/2/notes")).toBeNull();
  });

  test.each([
    ["its time is up", "expires_at = now()", access.delegations],
    [
      "the rules come to allow less time",
      "created_at = now() - interval '2 days'",
      { enabled: true, maxDurationDays: 1 },
    ],
    ["the rules turn delegations off", "created_at = now()", { enabled: false }],
  ])("ends when %s", async (_when, change, delegations) => {
    const { agent, delegation, dealsOf } = await lent();

    await product.sql(`UPDATE delegations SET ${change} WHERE id = $1`, [delegation.id]);
    await agent.save("connections/crm/access.json", { ...access, delegations });

    expect(await dealsOf(asKim)).toEqual([MINE]);
  });

  test.each([
    [{ expires_at: inDays(8) }, "within the next 7 days"],
    [{ expires_at: inDays(-1) }, "within the next 7 days"],
    [{ context: {} }, "the lender's value for userId"],
    [{ context: { userId: 42, roles: ["supervisor"] } }, "and nothing else"],
    [{ to_scope_id: "lee" }, "another scope"],
  ])("with %j is refused", async (change, cause) => {
    const { status, body } = await workspace.call("POST", pathOf(crm), { ...grant, ...change });

    expect([status, body.error.message]).toEqual([422, expect.stringContaining(cause)]);
  });

  test("takes an admin, and a connection that allows it", async () => {
    const { api_key } = await workspace.ok("POST", "/keys", { name: "Dev", role: "developer" });

    expect((await workspace.call("POST", pathOf(crm), grant, { "X-API-Key": api_key })).status).toBe(403);
    expect((await workspace.call("POST", pathOf(await connectCrm({})), grant)).body.error.code).toBe("delegations_off");
  });
});
