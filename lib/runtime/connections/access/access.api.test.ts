import { describe, expect, test } from "vitest";
import { connect, startApi } from "@/testing/connection";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1", SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();
const api = await startApi();
const spec = { baseUrl: api.url };

describe("tiers", async () => {
  const thresholds = [
    { field: "body.amount", above: 10_000, escalate: "review" },
    { field: "body.amount", above: 1_000_000, escalate: "never" },
  ];
  const endpoints = {
    "GET /deals/{id}": { confirm: false },
    "GET /deals/export": { confirm: "review" },
    "POST /deals": { confirm: true, reason: "Creates a deal", thresholds },
    "POST /deals/search": { writes: false },
    "POST /credit/{sum}": { thresholds: [{ field: "path.sum", above: 50, escalate: "confirm" }] },
    "DELETE /deals/{id}": { confirm: "never", reason: "Only staff delete deals" },
    "* /admin/**": { confirm: "never" },
    "GET /admin/status": {},
  };
  const crm = await connect(workspace, {
    spec: { ...spec, filter: { exclude_paths: ["/internal/**"] } },
    access: { endpoints, unlisted: { writes: "confirm" } },
    surface: "## Included\n### GET /deals/{id}\n## Excluded\n### GET /salaries\nPrivate.",
  });

  async function tierOf(line, more?) {
    const { status, approval, result } = await crm.request(line, more);
    if (status !== "ok") expect(api.received).toEqual([]);
    if (status === "error") return result.includes("is not allowed") ? "never" : result;
    return approval?.tier ?? "allow";
  }

  test.each([
    ["GET /deals/7", "allow"],
    ["GET /contacts", "allow"],
    ["GET /admin/status", "allow"],
    ["POST /deals/search", "allow"],
    ["POST /credit/50", "allow"],
    ["POST /credit/51", "confirm"],
    ["POST /deals", "confirm"],
    ["PATCH /contacts/1", "confirm"],
    ["GET /deals/export", "review"],
    ["HEAD /deals/export", "review"],
    ["DELETE /deals/7", "never"],
    ["PUT /admin", "never"],
    ["GET /admin/users/1", "never"],
    ["GET /internal/keys", "never"],
    ["GET /salaries", "never"],
  ])("%s is at %s", async (line, tier) => {
    expect(await tierOf(line)).toBe(tier);
  });

  test.each([
    "DELETE deals/7",
    "DELETE /deals/7/",
    "DELETE /DEALS/7",
    "DELETE /%64eals/7",
    "DELETE /%2564eals/7",
    "DELETE /deals%2F7",
    "DELETE /deals/a%2Fb",
    "DELETE /deals;x=1/7",
    "DELETE /deals/7?force=true",
    "DELETE /deals./7",
    "GET /salaries.json",
    "GET /admin/STATUS",
  ])("%s does not get round its rule", async (line) => {
    expect(await tierOf(line)).toBe("never");
  });

  test.each([
    ["POST /deals/7?_method=DELETE", {}],
    ["GET /deals/7", { params: { "X-HTTP-Method-Override": "DELETE" } }],
    ["POST /deals/search", { data: { _Method: "DELETE" } }],
  ])("%s %j cannot pass for another method", async (line, more) => {
    expect(await tierOf(line, more)).toContain("Give the real method");
  });

  test.each([
    [{ data: { amount: 10_000 } }, "confirm"],
    [{ data: { amount: "9999.5", other: 20_000 } }, "confirm"],
    [{ data: { amount: 10_001 } }, "review"],
    [{ data: { amount: "2e4" } }, "review"],
    [{ data: { Amount: 20_000, amount: 1 } }, "review"],
    [{ params: { amount: 20_000 } }, "review"],
    [{ data: '{"amount": 20000}' }, "review"],
    [{ data: [{ amount: 1 }, { amount: 20_000 }] }, "review"],
    [{ data: { amount: { value: 20_000, currency: "EUR" } } }, "review"],
    [{ data: { "deal[amount]": 20_000 } }, "review"],
    [{ data: { amount: 2_000_000 } }, "never"],
    [{ data: { amount: "20,000" } }, "never"],
  ])("a threshold puts %j at %s", async (more, tier) => {
    expect(await tierOf("POST /deals", more)).toBe(tier);
  });

  test("an approval shows what would be sent and why it was raised, and a refusal gives its reason", async () => {
    const { approval } = await crm.request("POST /deals", { data: { amount: 20_000 } });

    expect(approval).toMatchObject({
      summary: "POST /deals on crm",
      reason: "Creates a deal. body.amount is above 10000.",
      escalated: true,
      details: { connection: "crm", method: "POST", endpoint: "/deals", data: { amount: 20_000 } },
    });
    expect((await crm.request("DELETE /deals/7", { approved: true })).result).toContain("Only staff delete deals");
  });
});

describe("field policies", async () => {
  const SSN = "078-05-1120";
  const access = {
    endpoints: {
      "GET /contacts/{id}": { returns: ["Contact"] },
      "GET /deals": { returns: ["Deal"] },
      "GET /report": { returns: [] },
    },
    fieldRestrictions: [
      { entity: "Contact", field: "ssn", policy: "never_retrieve" },
      { entity: "Contact", field: "address.zip", policy: "never_retrieve" },
      { entity: "Contact", field: "email", policy: "retrieve_but_redact" },
      { entity: "Deal", field: "internal_notes", policy: "role_gated", allowedRoles: ["supervisor"] },
      { entity: "Deal", field: "margin", policy: "role_gated", allowedRoles: ["finance"], redact: false },
    ],
    alternativeLookups: [
      { restrictedField: "Contact.ssn", alternativeEndpoint: "GET /verified", description: "A flag." },
    ],
  };
  const crm = await connect(workspace, { spec, access });

  async function seen(line, body, more?) {
    api.give(body);
    return (await crm.request(line, more)).result.data;
  }

  test.each([
    ["at the top", "/contacts/1", { id: 1, ssn: SSN }, { id: 1 }],
    ["in an envelope's list", "/contacts/1", { data: [{ id: 1, SSN }] }, { data: [{ id: 1 }] }],
    ["inside another entity", "/deals", [{ id: 1, buyer: { ssn: SSN } }], [{ id: 1, buyer: {} }]],
    ["flattened into another entity", "/deals", [{ id: 1, contactSsn: SSN }], [{ id: 1 }]],
    ["on an endpoint that is not listed", "/search", { hits: [{ ssn: SSN }] }, { hits: [{}] }],
    ["in JSON within a text", "/contacts/1", { raw: `{"ssn":"${SSN}","a":1}` }, { raw: '{"a":1}' }],
    ["as a custom field", "/contacts/1", { extra: [{ name: "ssn", value: SSN }] }, { extra: [{ name: "ssn" }] }],
    ["repeated in a note", "/contacts/1", { ssn: SSN, note: "Is 078 05 1120." }, { note: "Is [REDACTED]." }],
    ["asked for by itself", "/contacts/1/ssn", { value: SSN }, null],
    ["by its path", "/contacts/1", { address: { zip: 1, city: "Ely" }, zip: 2 }, { address: { city: "Ely" }, zip: 2 }],
  ])("a never_retrieve field is removed %s", async (_where, path, body, kept) => {
    expect(await seen(`GET ${path}`, body)).toEqual(kept);
  });

  test("a row that is known to be of another entity keeps its field of the same name", async () => {
    const deals = { data: [{ id: 1, email: "deals@example.com", buyer: { email: "kim@example.com" } }] };

    expect((await seen("GET /deals", deals)).data).toEqual([
      { id: 1, email: "deals@example.com", buyer: { email: "[REDACTED]" } },
    ]);
  });

  test("an error's body is under the same rules", async () => {
    api.give({ message: `${SSN} is taken`, existing: { id: 2, ssn: SSN } }, 409);

    expect((await crm.request("GET /deals")).result).toBe(
      'GET /deals on crm failed with status 409: {"message":"[REDACTED] is taken","existing":{"id":2}}',
    );
  });

  test("a text is withheld, unless its endpoint is said to return no entity", async () => {
    api.give(`id,ssn\n1,${SSN}`);

    expect((await crm.request("GET /contacts.csv")).result).toMatchObject({
      data: null,
      note: expect.stringContaining("withheld"),
    });
    expect(await seen("GET /report", "All is well.")).toBe("All is well.");
  });

  test.each([
    [{}, { id: 1 }],
    [{ roles: ["agent"] }, { id: 1 }],
    [{ roles: ["agent", "supervisor"] }, { id: 1, internalNotes: "[REDACTED]" }],
    [{ role: "finance" }, { id: 1, margin: 0.4 }],
  ])("with the context %j a role_gated field comes out as %j", async (context, shown) => {
    expect(await seen("GET /deals", { id: 1, internalNotes: "Desperate to sign", margin: 0.4 }, { context })).toEqual(
      shown,
    );
  });

  test.each([
    ["GET /contacts?ssn=078", {}],
    ["GET /contacts", { params: { ssn__startswith: "0" } }],
    ["GET /contacts", { params: { filter: { ssn: { gt: "0" } } } }],
    ["GET /contacts", { params: { sortBy: "-ssn" } }],
    ["GET /contacts", { params: { q: "ssn:078*" } }],
    ["GET /contacts", { params: { select: "code:ssn" } }],
    ["GET /deals", { params: { order: "contact.ssn" } }],
    ["POST /contacts/search", { data: { ssn: SSN } }],
    ["PATCH /contacts", { data: { where: { ssn: SSN } } }],
  ])("%s %j is refused, with the lookup to use instead", async (line, more) => {
    const { result } = await crm.request(line, more);

    expect(result).toBe(
      "Contact.ssn is restricted: it cannot be asked for, searched or sorted by. Use GET /verified instead. A flag.",
    );
    expect(api.received).toEqual([]);
  });

  test.each([
    ["POST /contacts", { data: { ssn: SSN } }],
    ["GET /help", { params: { q: "what is an ssn", classname: "a" } }],
    ["GET /contacts", { params: { email: "kim@example.com" } }],
    ["GET /deals", { params: { sort: "margin" }, context: { roles: "agent, finance" } }],
  ])("%s %j is let through", async (line, more) => {
    expect((await crm.request(line, more)).status).toBe("ok");
  });
});
