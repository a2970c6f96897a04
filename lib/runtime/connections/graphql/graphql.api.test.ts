import { buildSchema, graphql } from "graphql";
import { beforeEach, expect, test } from "vitest";
import { connect, startApi } from "@/testing/connection";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1", SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();
const api = await startApi();

const schema = buildSchema(`
  type Contact { name: String, ssn: String, email: String }
  type Deal { id: ID, title: String, owner_id: String, buyer: Contact }
  type DealEdge { node: Deal }
  type DealConnection { edges: [DealEdge], totalCount: Int }
  type Company { name: String, pipeline: [Deal] }
  input DealInput { amount: Int, owner_id: String }
  enum Order { NAME_ASC, SSN_ASC }
  type Query {
    contacts(orderBy: Order, org: String): [Contact], deal(id: ID): Deal, deals: DealConnection
    company: Company, broken: String
  }
  type Mutation { addDeal(input: DealInput): Deal, renameDeal(id: ID, title: String): Deal, wipe: Boolean, archive(dealId: ID): Boolean }
`);
const KIM = { name: "Kim", ssn: "078-05-1120", email: "kim@example.com" };
const DEALS = [
  { id: "1", title: "Mine", owner_id: "kim", buyer: KIM },
  { id: "2", title: "Theirs", owner_id: "lee", buyer: KIM },
];
const dealOf = ({ id }) => DEALS.find((deal) => deal.id === id);
const rootValue = {
  contacts: ({ org }) => [{ ...KIM, name: org ?? KIM.name }],
  deal: dealOf,
  deals: { edges: DEALS.map((node) => ({ node })), totalCount: 2 },
  company: { name: "Acme", pipeline: DEALS },
  broken: () => Promise.reject(new Error("Out of order")),
  addDeal: DEALS[0],
  renameDeal: dealOf,
};

beforeEach(() =>
  api.answer(async ({ body }) => {
    const { query, variables } = JSON.parse(body);
    return { body: await graphql({ schema, rootValue, source: query, variableValues: variables }) };
  }),
);

const spec = { baseUrl: `${api.url}/graphql`, format: "graphql" };
const crm = await connect(workspace, {
  spec,
  access: {
    endpoints: {
      "query deals": { returns: ["Deal"] },
      "mutation addDeal": { confirm: true, thresholds: [{ field: "input.amount", above: 100, escalate: "review" }] },
      "mutation wipe": { confirm: "never" },
    },
    fieldRestrictions: [
      { entity: "Contact", field: "ssn", policy: "never_retrieve" },
      { entity: "Contact", field: "email", policy: "retrieve_but_redact" },
    ],
    rowScoping: { Deal: { owner_id: { type: "field_match", userContextField: "scope_id" } } },
  },
});
const ask = (query, more = {}, test = {}) =>
  crm.request("POST /", { data: { query, ...more }, scope_id: "kim", ...test });
const withoutTypes = (value) =>
  JSON.parse(JSON.stringify(value, (key, item) => (key === "__typename" ? undefined : item)));

test("a query only reads, however it is sent, and a mutation writes", async () => {
  const plain = await connect(workspace, { spec });
  const query = "{ company { name } }";
  const dry_run = true;

  const reads = [
    await plain.request("POST /graphql", { data: { query }, dry_run }),
    await plain.request("POST /", { data: query, dry_run }),
    await plain.request("GET /", { params: { query }, dry_run }),
  ];
  const write = await plain.request("GET /", { params: { query: "mutation { wipe }" }, dry_run });

  expect(reads.map(({ result }) => result)).toEqual(
    Array(3).fill({ status: 200, data: { company: { name: "Acme" } } }),
  );
  expect(api.lines()).toEqual(Array(3).fill("POST /graphql"));
  expect(write.blocked_side_effects).toMatchObject([{ summary: "mutation wipe on crm" }]);
});

test.each([
  ["mutation { wipe }", {}],
  ["mutation { addDeal: wipe }", {}],
  ["mutation { addDeal { id } ... on Mutation { ...F } } fragment F on Mutation { wipe }", {}],
  ["query A { company { name } } mutation B { wipe }", { operationName: "B" }],
])("%s is never allowed", async (query, more) => {
  expect((await ask(query, more, { approved: true })).result).toContain("is not allowed");
  expect(api.received).toEqual([]);
});

test("a query is not a way to POST to another route", async () => {
  const { result } = await crm.request("POST /orders/5/cancel", { data: { query: "{ company { name } }" } });

  expect(result).toContain('`endpoint` must be "/"');
  expect(api.received).toEqual([]);
});

test("of several operations only the chosen one is sent", async () => {
  await ask("mutation B { wipe } query A { company { name } }", { operationName: "A", extensions: { id: "B" } });

  expect(api.received[0].body).not.toMatch(/wipe|extensions/);
});

test.each([
  ["mutation { addDeal(input: {amount: 100}) { id } }", undefined, "confirm"],
  ["mutation { addDeal(input: {amount: 101}) { id } }", undefined, "review"],
  ["mutation ($n: Int) { addDeal(input: {amount: $n}) { id } }", { n: 101 }, "review"],
  ["mutation ($n: Int = 101) { addDeal(input: {amount: $n}) { id } }", undefined, "review"],
  ["mutation ($i: DealInput) { a: addDeal { id } b: addDeal(input: $i) { id } }", '{"i":{"amount":101}}', "review"],
])("%s with %j is at %s", async (query, variables, tier) => {
  expect((await ask(query, { variables })).approval.tier).toBe(tier);
});

test("field policies hold under aliases and fragments", async () => {
  const { result } = await ask("{ people: contacts { name ...F } } fragment F on Contact { code: ssn to: email }");

  expect(withoutTypes(result.data)).toEqual({ people: [{ name: "Kim", to: "[REDACTED]" }] });
});

test("rows are scoped in a connection, and wherever else their type turns up", async () => {
  const { result } = await ask(`{
    deals { totalCount edges { node { title who: owner_id } } }
    company { name pipeline { title } }
  }`);

  expect(withoutTypes(result.data)).toEqual({
    deals: { edges: [{ node: { title: "Mine", who: "kim" } }] },
    company: { name: "Acme", pipeline: [] },
  });
  expect(result.note).toContain("without owner_id");
});

test("a mutation of a row reads whose it is first", async () => {
  const rename = (id) => ask(`mutation { renameDeal(id: "${id}", title: "New") { id owner_id } }`);

  expect((await rename(2)).result).toContain("No such Deal");
  expect(api.received.map(({ body }) => body)).not.toContainEqual(expect.stringContaining("mutation"));
  expect((await rename(1)).result.data).toMatchObject({ renameDeal: { id: "1" } });
});

test.each([
  ["{ contacts(orderBy: SSN_ASC) { name } }", "Contact.ssn is restricted"],
  ['{ deal(id: "2") { title owner_id } }', "No such Deal"],
  ['{ deal(id: "2") { title owner_id: title } }', "No such Deal"],
  ['mutation { addDeal(input: {owner_id: "lee"}) { id } }', 'owner_id must be "kim"'],
  ["{ a: contacts { x: ssn } b: contacts { x: name } }", '"x" cannot stand for name'],
  ["{ company { pipeline { __typename: title } } }", '"__typename" cannot stand for title'],
  ["query A { broken } query B { broken }", "`operationName` must name one"],
  ["{ ...F } fragment F on Query { broken } fragment F on Query { company { name } }", "a name of its own"],
  ["{ ...F } fragment F on Query { ...F }", "asks for no field"],
  ['mutation { archive(dealId: "2") }', "No such Deal"],
  ["subscription { deals }", "Subscriptions cannot be used"],
  ["{\n  company { name }", "at line 2, column 19"],
  ["{ nothing }", 'Cannot query field \\"nothing\\"'],
])("%s is an error that says why", async (query, cause) => {
  expect(await ask(query)).toMatchObject({ status: "error", result: expect.stringContaining(cause) });
});

test("errors come beside the data that there is", async () => {
  const { result } = await ask("{ broken company { name } }");

  expect(result).toMatchObject({
    data: { broken: null, company: { name: "Acme" } },
    errors: [{ message: "Out of order" }],
  });
});

test("the context fills a variable, and its argument takes nothing else", async () => {
  const scoped = await connect(workspace, {
    spec: { ...spec, contextInjection: { org: { in: "body", field: "org" } } },
  });
  const resultOf = async (query, variables?, context = { org: "acme" }) =>
    (await scoped.request("POST /", { data: { query, variables }, context })).result;

  const own = await resultOf("query ($org: String) { contacts(org: $org) { name } }", { org: "other" });
  const refused = [
    await resultOf('{ contacts(org: "other") { name } }'),
    await resultOf("query ($o: String) { contacts(org: $o) { name } }", { o: "other" }),
    await resultOf('query ($org: String = "other") { contacts(org: $org) { name } }', {}, {}),
  ];

  expect(own.data).toEqual({ contacts: [{ name: "acme" }] });
  expect(refused).toEqual(Array(3).fill("Pass the variable $org for org. It is filled in for you."));
});

test.each([
  ["it is required", true, "### query company\nGives `{ name org }`."],
  ["the surface lists it", false, "### query contacts\n- `org` (variable, String)"],
  ["the surface shows it", false, "### query contacts\nAs in `contacts(org: $org)`."],
])("an injected argument cannot be left out where %s", async (_where, required, surface) => {
  const contextInjection = { org: { in: "body", field: "org", required } };
  const scoped = await connect(workspace, { spec: { ...spec, contextInjection }, surface });
  const reportOn = (query) => scoped.request("POST /", { data: { query }, context: { org: "acme" } });

  const { result } = await reportOn("query ($org: String) { a: contacts(org: $org) { name } b: contacts { name } }");

  expect(result).toBe("Pass the variable $org to contacts, as org. It is filled in for you.");
  expect(api.received).toEqual([]);
  expect((await reportOn("{ __typename company { name } }")).status).toBe("ok");
  expect((await reportOn("query ($org: String) { contacts(org: $org) { name } }")).status).toBe("ok");
});
