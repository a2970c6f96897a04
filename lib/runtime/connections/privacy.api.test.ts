import { expect, test } from "vitest";
import { textOf } from "@/testing/client";
import { connect, startApi } from "@/testing/connection";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1", SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();
const api = await startApi();
const issuer = await startApi();

const CONTACT = { id: 1, name: "Kim Lee", ssn: "078-05-1120", email: "kim.lee@example.com", salary: 91_234 };
const access = {
  endpoints: { "GET /contacts/{id}": { returns: ["Contact"] } },
  fieldRestrictions: [
    { entity: "Contact", field: "ssn", policy: "never_retrieve" },
    { entity: "Contact", field: "email", policy: "retrieve_but_redact" },
    { entity: "Contact", field: "salary", policy: "role_gated", allowedRoles: ["payroll"] },
  ],
};

/** A model that reads these endpoints, and then says these tokens. */
function modelReads(endpoints, tokens = ["Done."]) {
  const toolCalls = endpoints.map((endpoint) => ({
    name: "request",
    arguments: { connection: "crm", method: "GET", endpoint },
  }));
  product.model.reply(({ messages }) => (messages.at(-1).content === "Look" ? { toolCalls } : { tokens }));
}

const allTheModelGot = () => JSON.stringify(product.model.requests.map(({ body, headers }) => [body, headers]));

async function allThatIsStored(conversationId) {
  const events = await product.sql("SELECT * FROM events WHERE conversation_id = $1", [conversationId]);
  expect(events).not.toEqual([]);
  return JSON.stringify([events, await workspace.ok("GET", `/conversations/${conversationId}`)]);
}

test("a never_retrieve field reaches neither the model nor the log, in this turn or the next", async () => {
  const crm = await connect(workspace, { spec: { baseUrl: api.url }, access });
  api.answer(({ url }) => {
    if (url === "/conflict") return { status: 409, body: { existing: CONTACT } };
    return { body: url === "/deals" ? [{ id: 5, buyer: CONTACT }] : CONTACT };
  });
  modelReads(["/contacts/1", "/deals", "/conflict"]);

  const { conversation_id } = (await crm.chat("Look")).body;
  await crm.chat({ message: "And again?", conversation_id });

  const results = product.model.requests.at(-1).body.messages.filter(({ role }) => role === "tool");
  expect(results.map(({ content }) => content)).toEqual(Array(3).fill(expect.stringContaining("Kim Lee")));
  for (const text of [allTheModelGot(), await allThatIsStored(conversation_id)]) {
    expect(text).not.toMatch(/078-05-1120|"salary\\*":/);
  }
});

test.each([
  ["a bearer token", { type: "bearer", token: "env:CRM_SECRET" }],
  ["a scope's key in the query", { type: "api_key", token: "scope:CRM_SECRET", query: "key" }],
  ["a password", { type: "basic", username: "kim", password: "env:CRM_SECRET" }],
  ["an OAuth2 token", { type: "oauth2", tokenUrl: issuer.url, clientId: "app", clientSecret: "env:CRM_SECRET" }],
])("%s never reaches the model, though the server says it back", async (_kind, auth) => {
  for (const scope_id of [undefined, "kim"]) {
    await workspace.ok("PUT", "/secrets/CRM_SECRET", { value: `hush/hush+${scope_id ?? "all"}=1`, scope_id });
  }
  const crm = await connect(workspace, { spec: { baseUrl: api.url, auth } });
  issuer.give({ access_token: "hush-granted" });
  api.answer(({ url, headers: { authorization } }) => ({
    status: url.startsWith("/fail") ? 403 : 200,
    headers: { link: `<${url}>; rel="self"` },
    body: { url, authorization },
  }));
  modelReads(["/echo", "/fail"]);

  const { body } = await crm.chat({ message: "Look", scope_id: "kim" });

  const sent = api.received[0].headers.authorization?.split(" ")[1] ?? api.received[0].url.split("key=")[1];
  expect(sent.length).toBeGreaterThan(10);
  expect(allTheModelGot()).toContain("[SECRET]");
  for (const text of [allTheModelGot(), JSON.stringify(body), await allThatIsStored(body.conversation_id)]) {
    expect(text).not.toContain("hush");
    expect(text).not.toContain(sent);
  }
});

test.each([
  ["a character at a time", [..."Write to kim.lee@example.com today."]],
  ["in uneven pieces", ["Write to ki", "m.l", "ee@exam", "ple.", "com to", "day."]],
  ["in another case", ["Write to KIM.LEE", "@Example.com", " today."]],
])("a redacted value that the model streams %s never reaches the user", async (_how, tokens) => {
  const crm = await connect(workspace, { spec: { baseUrl: api.url }, access });
  api.give(CONTACT);
  modelReads(["/contacts/1"], tokens);

  const events = await (await crm.stream("Look")).all();
  const { conversation_id } = events.at(-1);
  const later = await (await crm.stream({ message: "Say it again", conversation_id })).all();

  expect(allTheModelGot()).toContain(CONTACT.email);
  expect([textOf(events), textOf(later)]).toEqual(Array(2).fill("Write to [REDACTED] today."));
  expect(JSON.stringify([events, later]) + (await allThatIsStored(conversation_id))).not.toMatch(/example\.com/i);
});

test("a field that a role opens reaches the model only with that role", async () => {
  const crm = await connect(workspace, { spec: { baseUrl: api.url }, access });
  api.give(CONTACT);
  modelReads(["/contacts/1"]);

  await crm.chat({ message: "Look", context: { roles: ["sales"] } });
  expect(allTheModelGot()).not.toContain(":91234");

  await crm.chat({ message: "Look", context: { roles: ["payroll"] } });
  expect(allTheModelGot()).toContain(":91234");
});
