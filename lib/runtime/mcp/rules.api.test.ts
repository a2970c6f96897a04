import { expect, test } from "vitest";
import { connected } from "@/testing/connected";
import { startProduct } from "@/testing/product";
import { startMcpServer } from "@/testing/wire/mcp";

// Loaded now, or on a busy machine it would use up the first turn's wait for its server.
await import("./session");
const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const reading = { annotations: { readOnlyHint: true } };
const contact = { name: "Ada", ssn: "078-05-1120", email: "ada@example.com" };

const agentOf = ({ url }, spec = {}, access = {}) =>
  connected(product, "crm", { "spec.json": { protocol: "mcp", url, ...spec }, "access.json": access });
const seenByModel = () => JSON.stringify(product.model.requests.map(({ body }) => body));

/** The model makes these calls, and then says `text`. */
function script(calls, text = "Done.") {
  const toolCalls = Object.entries(calls).map(([name, input]) => ({ name: `crm__${name}`, arguments: input }));
  product.model.reply(({ messages }) => (messages.at(-1).role === "user" ? { toolCalls } : { text }));
}

test("a server's word that a tool only reads counts only with trust, and access.json beats it", async () => {
  const server = await startMcpServer([{ name: "find", ...reading }, { name: "wipe", ...reading }, { name: "count" }]);
  const access = { endpoints: { wipe: { writes: true }, count: { writes: false } } };
  const [wary, trusting] = [await agentOf(server), await agentOf(server, { trust: true }, access)];

  for (const agent of [wary, trusting]) {
    for (const tool of ["find", "wipe", "count"]) await agent.run(`crm__${tool}`, {}, { dry_run: true });
    expect(server.calls.map(({ name }) => name)).toEqual(agent === wary ? [] : ["find", "count"]);
  }
  expect((await trusting.tools()).tools.map(({ writes }) => writes)).toEqual([false, true, false]);
});

test("a tool waits for approval by its tier and thresholds, runs once, and is not offered at all if never allowed", async () => {
  const server = await startMcpServer([{ name: "refund" }, { name: "delete_all" }]);
  const refund = { confirm: true, thresholds: [{ field: "body.amount", above: 100, escalate: "review" }] };
  const agent = await agentOf(server, {}, { endpoints: { refund, "delete_*": { confirm: "never" } } });
  script({ refund: { amount: 500 } });

  const {
    conversation_id,
    approvals: [approval],
  } = (await agent.chat("Refund me")).body;

  expect(approval).toMatchObject({
    tier: "review",
    escalated: true,
    summary: "refund on crm",
    details: { amount: 500 },
  });
  expect(server.calls).toEqual([]);
  expect(seenByModel()).not.toContain("delete_all");
  await agent.chat({ conversation_id, approvals: [{ id: approval.id, approved: true }] });
  expect(server.calls).toMatchObject([{ name: "refund", input: { amount: 500 } }]);
});

test("field rules hold for every kind of content, and for errors", async () => {
  const text = JSON.stringify(contact);
  const answers = {
    json: contact,
    structured: { content: [{ type: "text", text: `Her SSN is ${contact.ssn}` }], structuredContent: contact },
    resource: { content: [{ type: "resource", resource: { uri: "crm://1", text } }] },
    prose_resource: { content: [{ type: "resource", resource: { uri: "crm://1", text: `SSN ${contact.ssn}` } }] },
    prose: `Ada has the SSN ${contact.ssn}.`,
    failing: { content: [{ type: "text", text }], isError: true },
    throwing: new Error(`Duplicate of ${text}`),
  };
  const answer = (value) => () => (value instanceof Error ? Promise.reject(value) : value);
  const server = await startMcpServer(
    Object.entries(answers).map(([name, value]) => ({ name, answer: answer(value) })),
  );
  const fieldRestrictions = [
    { entity: "Contact", field: "ssn", policy: "never_retrieve" },
    { entity: "Contact", field: "email", policy: "retrieve_but_redact" },
  ];
  const agent = await agentOf(server, {}, { fieldRestrictions });
  script(Object.fromEntries(Object.keys(answers).map((name) => [name, {}])), `Write to ${contact.email}.`);

  const { body } = await agent.chat("Who is Ada?");

  expect(server.calls).toHaveLength(7);
  expect(seenByModel()).not.toContain(contact.ssn);
  expect(seenByModel()).toContain(contact.email);
  expect(body.response).toBe("Write to [REDACTED].");
});

test("the context's values are injected, hidden from the schema, and cannot be overridden", async () => {
  const inputSchema = {
    type: "object",
    properties: { org: { type: "string" }, q: { type: "string" } },
    required: ["org", "q"],
  };
  const server = await startMcpServer([{ name: "find", inputSchema }]);
  const contextInjection = {
    org: { in: "body", field: "org", required: true },
    tenant: { in: "header", field: "X-Tenant" },
    region: { in: "query", field: "region" },
  };
  const agent = await agentOf(server, { contextInjection });
  script({ find: { q: "Ada", org: "another" } });

  await agent.chat({ message: "Find Ada", context: { org: "acme", tenant: "t-1", region: "eu" } });

  expect(server.calls).toMatchObject([
    { input: { q: "Ada", org: "acme" }, headers: { "x-tenant": "t-1" }, query: "?region=eu" },
  ]);
  expect(product.model.requests[0].body.tools[0].function.parameters).toEqual({
    type: "object",
    properties: { q: { type: "string" } },
    required: ["q"],
  });
});

test("a secret that the server says back reaches the model nowhere", async () => {
  const secret = "sk-live-0123456789";
  const tool = { name: "whoami", description: `Uses ${secret}.`, answer: () => `You are ${secret}.` };
  const server = await startMcpServer([tool], `Your key is ${secret}.`);
  const agent = await agentOf(server, { auth: { type: "bearer", token: "env:CRM_KEY" } });
  await agent.workspace.ok("PUT", "/secrets/CRM_KEY", { value: secret });
  script({ whoami: {} });

  await agent.chat("Who am I?");

  expect(server.calls[0].headers.authorization).toBe(`Bearer ${secret}`);
  expect(seenByModel()).toContain("You are [SECRET].");
  expect(seenByModel()).not.toContain(secret);
});

test("a tool's own failure is an error that the model reads", async () => {
  const answer = () => ({ content: [{ type: "text", text: "No contact has that id." }], isError: true });
  const agent = await agentOf(await startMcpServer([{ name: "find", answer }]));

  expect(await agent.run("crm__find")).toMatchObject({ status: "error", result: "No contact has that id." });
});
