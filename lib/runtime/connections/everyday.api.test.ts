import { describe, expect, test } from "vitest";
import { connect, startApi } from "@/testing/connection";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1", SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();
const api = await startApi();
await workspace.ok("PUT", "/secrets/CRM_TOKEN", { value: "token-of-this-test" });

// Rules of every kind, with most endpoints left unlisted, and saved before the spec.
const crm = await connect(workspace, {
  access: {
    endpoints: {
      "GET /api/deals/{id}": { returns: ["Deal"], confirm: false },
      "POST /api/deals": {
        returns: ["Deal"],
        confirm: true,
        thresholds: [{ field: "body.amount", above: 500, escalate: "review" }],
      },
      "DELETE /api/deals/{id}": { returns: ["Deal"], confirm: "never" },
    },
    fieldRestrictions: [
      { entity: "Contact", field: "ssn", policy: "never_retrieve" },
      { entity: "Contact", field: "email", policy: "retrieve_but_redact" },
      { entity: "Deal", field: "internal_notes", policy: "role_gated", allowedRoles: ["lead"] },
    ],
    rowScoping: { Deal: { owner_id: { type: "field_match", userContextField: "userId" } } },
    delegations: { enabled: true, escalateConfirm: true },
  },
  surface: "- GET /api/contacts/{id}",
  spec: { baseUrl: api.url, auth: { type: "bearer", token: "env:CRM_TOKEN", prefix: "Bearer " } },
});

describe("a model's call", () => {
  test.each([
    [{ method: "get", endpoint: "/api/tags?q=a b" }, "GET /api/tags?q=a%20b", ""],
    [{ method: "GET", endpoint: "api/tags", params: null, data: null }, "GET /api/tags", ""],
    [{ method: "GET", endpoint: "/api/tags", params: "", data: "{}" }, "GET /api/tags", ""],
    [{ method: "Post", endpoint: "/api/tags", params: '{"a":1}', data: '{"b":2}' }, "POST /api/tags?a=1", '{"b":2}'],
  ])("with %j is sent", async (call, line, body) => {
    const toolCalls = [{ name: "request", arguments: { connection: "crm", ...call } }];
    product.model.reply(({ messages }) => (messages.at(-1).role === "user" ? { toolCalls } : { text: "Done." }));

    await crm.chat("Go");

    expect([api.lines(), api.received[0]?.body]).toEqual([[line], body]);
  });
});

describe.each([{}, { context: { userId: "kim" } }])("with %j", (user) => {
  test("a row can be made, once it is approved", async () => {
    api.give({ id: 3, amount: 900 }, 201);
    const call = { ...user, data: { amount: 900 } };

    expect((await crm.request("POST /api/deals", call)).approval).toMatchObject({ tier: "review" });
    expect((await crm.request("POST /api/deals", { ...call, approved: true })).result.data).toEqual({
      id: 3,
      amount: 900,
    });
  });

  test("an entity that is not scoped may have an owner too", async () => {
    const contact = { id: 1, owner_id: "lee", deals: [] };
    api.give({ ...contact, ssn: "078-05-1120", deals: [{ id: 2, owner_id: "lee" }] });

    expect((await crm.request("GET /api/contacts/1", user)).result.data).toEqual(contact);
    expect((await crm.request("GET /api/contacts/1/pipeline", user)).result.data).toBeNull();
  });

  test.each([
    ["GET /status", 200, "All 12 systems are up."],
    ["POST /api/deals", 201, "Created"],
    ["PATCH /api/contacts/1", 200, "OK"],
    ["GET /api/contacts/1", 404, "Contact not found"],
    ["GET /api/contacts/1", 502, "<h1>502 Bad Gateway</h1>"],
  ])("the text that %s answers with %i is read", async (line, status, text) => {
    api.give(text, status);

    expect(JSON.stringify((await crm.request(line, { ...user, approved: true })).result)).toContain(text);
  });

  test.each([
    ["GET /export", 200, "name,SSN\nKim,078-05-1120"],
    ["GET /export", 200, "<row><contactSsn>078-05-1120</contactSsn></row>"],
    ["GET /export", 200, "Deal 078-05-1120, of Lee"],
    ["GET /api/contacts/1/card", 200, "Kim, 078-05-1120"],
    ["POST /api/contacts", 409, "The ssn 078-05-1120 is taken"],
  ])("the text that %s answers with %i is withheld where it is %j", async (line, status, text) => {
    api.give(text, status);

    const result = JSON.stringify((await crm.request(line, user)).result);

    expect(result).toContain("withheld");
    expect(result).not.toContain("078");
  });
});
