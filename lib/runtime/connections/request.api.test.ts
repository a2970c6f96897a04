import { describe, expect, test } from "vitest";
import { connect, startApi } from "@/testing/connection";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1", SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();
const api = await startApi();
const elsewhere = await startApi();
const baseUrl = `${api.url}/v1`;
const crm = await connect(workspace, { spec: { baseUrl, headers: { "X-Version": "3" } } });

describe("a request", () => {
  test("goes under the base URL with its query, its body and the spec's headers", async () => {
    api.give({ id: 7 }, 201);

    const params = { tag: ["a b", "c&d"], filter: { open: true }, page: null };
    const { result } = await crm.request("POST deals?source=web", { params, data: { title: "Zoë" } });

    expect(result).toEqual({ status: 201, data: { id: 7 } });
    expect(api.received).toMatchObject([
      {
        url: "/v1/deals?source=web&tag=a%20b&tag=c%26d&filter%5Bopen%5D=true",
        headers: { "x-version": "3", "content-type": "application/json" },
        body: '{"title":"Zoë"}',
      },
    ]);
  });

  test("has its placeholders filled from params, and is refused while one is empty", async () => {
    await crm.request("GET /pages/{title}", { params: { title: "AC/DC 100%", lang: "en" } });
    const unfilled = await crm.request("GET /pages/{title}");

    expect(api.lines()).toEqual(["GET /v1/pages/AC%2FDC%20100%25?lang=en"]);
    expect(unfilled.result).toContain("Put a value in the place of {title}");
  });

  test("is written as the spec says, for the connection and for one endpoint", async () => {
    const endpoints = {
      "POST /files/{id}": { bodyEncoding: "multipart", headerParams: ["If-Match"] },
      "PUT /notes": { bodyEncoding: "text", contentType: "text/markdown", lists: "comma" },
    };
    const pay = await connect(workspace, { spec: { baseUrl, bodyEncoding: "form", endpoints } });

    await pay.request("POST /charges", { data: { amount: 5, items: [{ price: "p 1" }], "expand[]": ["a", "b"] } });
    await pay.request("POST /files/1", { params: { "if-match": "v2" }, data: { caption: "Line\r\n--two" } });
    await pay.request("PUT /notes", { params: { ids: [1, 2] }, data: "# Title" });

    const [form, multipart, note] = api.received;
    expect(decodeURIComponent(form.body)).toBe("amount=5&items[0][price]=p+1&expand[]=a&expand[]=b");
    const parts = await new Response(multipart.body, { headers: multipart.headers }).formData();
    expect([multipart.url, multipart.headers["if-match"], parts.get("caption")]).toEqual([
      "/v1/files/1",
      "v2",
      "Line\r\n--two",
    ]);
    expect(note).toMatchObject({
      url: "/v1/notes?ids=1%2C2",
      body: "# Title",
      headers: { "content-type": "text/markdown" },
    });
  });

  test.each([
    "/../admin",
    "/deals/../../admin",
    "/%2e%2e/admin",
    "/%252e%252e/admin",
    "/deals/..%2f..%2fadmin",
    "/deals/..%5c..%5cadmin",
    "/..;/admin",
    "/．．/admin",
    "/.\t./admin",
    "/deals\\..\\admin",
    "/deals//7",
    "/deals%00",
    "/deals#x",
    `${api.url}/admin`,
    `${baseUrl}2/deals`,
    `${elsewhere.url}/v1/deals`,
    `${elsewhere.url.slice("http:".length)}/deals`,
  ])("to %j is refused, and nothing is sent", async (endpoint) => {
    const { status, result } = await crm.request(`GET ${endpoint}`);

    expect([status, result]).toEqual(["error", expect.stringContaining("`endpoint`")]);
    expect([...api.received, ...elsewhere.received]).toEqual([]);
  });

  test("or a token's, to a private host that the server does not allow, is refused with the way out", async () => {
    const unlisted = elsewhere.url.replace("127.0.0.1", "localhost");
    const auth = { type: "oauth2", tokenUrl: unlisted, clientId: "app" };

    for (const spec of [{ baseUrl: unlisted }, { baseUrl, auth }]) {
      const { result } = await (await connect(workspace, { spec })).request("GET /deals");
      expect(result).toContain("adding localhost to SWITCHBOARD_ALLOW_HOSTS");
    }
    expect([...api.received, ...elsewhere.received]).toEqual([]);
  });

  test("that writes is held back in a dry run, and one that reads is not", async () => {
    const write = await crm.request("DELETE /deals/7", { dry_run: true });
    await crm.request("GET /deals/7", { dry_run: true });

    expect(write.blocked_side_effects).toMatchObject([{ summary: "DELETE /deals/7 on crm" }]);
    expect(api.lines()).toEqual(["GET /v1/deals/7"]);
  });
});

describe("a reply", () => {
  test.each([
    ["JSON labelled as text", { body: '\uFEFF{"a":1}' }, { data: { a: 1 } }],
    [
      "an id too long for a double",
      { body: '[9007199254740993,"9007199254740993",1.5]' },
      { data: ["9007199254740993", "9007199254740993", 1.5] },
    ],
    [
      "Latin-1",
      { body: Buffer.from("Zoë", "latin1"), headers: { "content-type": "text/plain; charset=ISO-8859-1" } },
      { data: "Zoë" },
    ],
    ["nothing", { status: 204, body: "" }, { status: 204, data: null }],
    [
      "an image",
      { body: Buffer.from([0x89, 0x50, 0, 0]), headers: { "content-type": "image/png" } },
      { data: null, note: "The reply is a file (image/png, 4 bytes), and not text." },
    ],
  ])("of %s is read", async (_kind, answer, result) => {
    api.answer(() => answer);

    expect((await crm.request("GET /thing")).result).toEqual({ status: 200, ...result });
  });

  test.each([2000, 100_000])("of %i rows is cut, keeps its shape, and says so", async (length) => {
    api.give({ rows: Array.from({ length }, (_, id) => ({ id, title: "A title of about forty characters in all" })) });

    const { result } = await crm.request("GET /deals");

    expect(JSON.stringify(result).length).toBeLessThan(25_000);
    expect(result.data.rows[1]).toMatchObject({ id: 1 });
    expect(result.cut).toContain("was cut");
  });

  test("gives its link to the next page as an endpoint, and a whole URL under the base serves too", async () => {
    api.answer(() => ({ headers: { link: `<${baseUrl}/deals?page=2>; rel="next"`, "set-cookie": "session=1" } }));

    const { result } = await crm.request("GET /deals");
    await crm.request(`GET ${baseUrl}/deals?page=2`);

    expect(result.headers).toEqual({ link: '</deals?page=2>; rel="next"' });
    expect(api.lines().at(-1)).toBe("GET /v1/deals?page=2");
  });

  test("that is an error gives its status, its body and when to try again", async () => {
    api.answer(() => ({ status: 429, body: { message: "Slow down" }, headers: { "retry-after": "30" } }));

    expect(await crm.request("GET /deals")).toMatchObject({
      status: "error",
      result: 'GET /deals on crm failed with status 429: {"message":"Slow down"} Headers: {"retry-after":"30"}',
    });
  });

  test("that never comes is an error, which says that a write may have happened", async () => {
    const slow = await connect(workspace, { spec: { baseUrl, timeoutMs: 200 } });
    api.answer(() => new Promise(() => {}));

    const { status, result } = await slow.request("POST /deals");

    expect([status, result]).toEqual(["error", expect.stringContaining("may or may not have taken effect")]);
  });
});

describe("a redirect", () => {
  const redirectTo = (location, status = 302) =>
    api.answer(({ url }) => (url === "/v1/old" ? { status, headers: { location }, body: "" } : {}));

  test("is followed under the base URL", async () => {
    redirectTo("new?a=1");

    expect((await crm.request("GET /old")).status).toBe("ok");
    expect(api.lines()).toEqual(["GET /v1/old", "GET /v1/new?a=1"]);
  });

  test.each([
    ["to another origin", "GET", `${elsewhere.url}/v1/new`],
    ["out of the base URL", "GET", "/admin"],
    ["to what is never allowed", "GET", "/v1/payroll"],
    ["of a write", "POST", "/v1/new"],
  ])("%s is not followed", async (_kind, method, location) => {
    const access = { endpoints: { "GET /payroll": { confirm: "never" } } };
    const guarded = await connect(workspace, { spec: { baseUrl }, access });
    redirectTo(location, 307);

    const { result } = await guarded.request(`${method} /old`);

    expect(result).toContain("a redirect that is not followed");
    expect([...api.lines(), ...elsewhere.lines()]).toEqual([`${method} /v1/old`]);
  });

  test("of a write is followed where it only adds a slash", async () => {
    redirectTo("/v1/old/", 307);

    expect((await crm.request("POST /old", { data: { a: 1 } })).status).toBe("ok");
    expect(api.received[1]).toMatchObject({ method: "POST", url: "/v1/old/", body: '{"a":1}' });
  });

  test("that goes round in a circle ends", async () => {
    redirectTo("/v1/old");

    expect((await crm.request("GET /old")).status).toBe("error");
    expect(api.received).toHaveLength(6);
  });
});

describe("the scope's context", async () => {
  const contextInjection = {
    tenant: { in: "header", field: "X-Tenant-Id", required: true },
    org: { in: "query", field: "org_id" },
    team: { in: "path", field: "team_id", required: true },
    author: { in: "body", field: "author_id" },
  };
  const surface = "- GET /teams/{team_id}/deals lists deals\n- GET /teams/search\n- `POST /notes`: adds a note";
  const scoped = await connect(workspace, {
    spec: { baseUrl, contextInjection, headerParams: ["X-Tenant-Id"] },
    surface,
  });
  const context = { tenant: "acme", org: 12, team: "red 1", author: "kim" };

  test("goes into header, query, path and body, over whatever the model put there", async () => {
    const params = { "X-Tenant-Id": "other", "org_id[$ne]": 0, OrgId: 13, team_id: "blue", author_id: "lee" };
    const data = JSON.stringify({ text: "Hi", AUTHOR_ID: "lee", org_id: 13 });

    await scoped.request("POST /teams/{team_id}/deals?org_id=14", { params, data, context });

    const [{ url, headers, body }] = api.received;
    expect(url).toBe("/v1/teams/red%201/deals?org_id=12&team_id=red%201&author_id=kim");
    expect(headers["x-tenant-id"]).toBe("acme");
    expect(JSON.parse(body)).toEqual({ text: "Hi", author_id: "kim", org_id: 12 });
  });

  test("leaves out what it lacks, and the model cannot fill the gap", async () => {
    const more = { params: { org_id: 13 }, data: [{ author_id: "lee" }], context: { tenant: "acme", team: "red" } };

    await scoped.request("POST /notes", more);

    expect(api.received).toMatchObject([{ url: "/v1/notes", body: "[{}]" }]);
  });

  test("must have what is required, before anyone is asked to approve", async () => {
    const { result } = await scoped.request("POST /notes", { context: { team: "red" } });

    expect(result).toContain('needs "tenant" in the scope\'s context');
    expect(api.received).toEqual([]);
  });

  test.each([
    "/teams/blue/deals",
    "/teams/blue",
    "/TEAMS/blue/deals",
    "/teams%2Fblue/deals",
    "/teams/blue/deals/{team_id}",
    "/teams/{team_id}x/deals",
    "/teams/RED 1/deals",
    "/v2/teams/blue/deals",
  ])("cannot be replaced in the path by %s", async (endpoint) => {
    const { result } = await scoped.request(`GET ${endpoint}`, { context });

    expect(result).toContain("Write {team_id} itself");
    expect(api.received).toEqual([]);
  });

  test.each(["/teams/red%201/deals", "/teams/search"])("does not stand in the way of %s", async (endpoint) => {
    expect((await scoped.request(`GET ${endpoint}`, { context })).status).toBe("ok");
  });

  test("is never read as a secret's name, a second header or a way up the path", async () => {
    await workspace.ok("PUT", "/secrets/OTHER", { value: "not-for-this-connection" });
    const request = (more) => scoped.request("GET /teams/{team_id}/deals", { context: { ...context, ...more } });

    const refused = [await request({ tenant: "a\r\nX-Admin: 1" }), await request({ team: ".." })];
    await request({ tenant: "env:OTHER" });

    expect(refused.map(({ status }) => status)).toEqual(["error", "error"]);
    expect(api.received).toMatchObject([{ headers: { "x-tenant-id": "env:OTHER" } }]);
  });
});

describe("the model is told", () => {
  async function promptOf(files) {
    const agent = await connect(workspace, { spec: { baseUrl }, ...files });
    await agent.chat("Hi");
    const { messages, tools } = product.model.requests.at(-1).body;
    return { agent, system: messages[0].content, tools: tools.map((tool) => tool.function.name) };
  }

  test("the surface, the entities, the rules, what needs approval and what to use instead", async () => {
    const access = {
      endpoints: { "POST /deals": { confirm: true }, "DELETE /deals/{id}": { confirm: "never" } },
      fieldRestrictions: [{ entity: "Contact", field: "ssn", policy: "never_retrieve" }],
      alternativeLookups: [{ restrictedField: "Contact.ssn", alternativeEndpoint: "GET /verified" }],
    };
    const notes = { surface: "### GET /deals\nLists deals.", entities: "A deal has a stage.", rules: "Quote euros." };

    const { system, tools } = await promptOf({ access, ...notes });

    const told = ["Needs the user's approval: POST /deals.", "Never allowed: DELETE /deals/{id}.", "use GET /verified"];
    for (const text of [...Object.values(notes), ...told]) expect(system).toContain(text);
    expect(system).not.toContain(api.url);
    expect(tools).toEqual(["request"]);
  });

  test("an outline of a surface that is too long, and can look up the rest", async () => {
    const section = (index) =>
      `### GET /things${index}\nLists things of kind ${index}.\n- detail${index} ${"x".repeat(300)}`;
    const surface = Array.from({ length: 2000 }, (_, index) => section(index)).join("\n\n");

    const { agent, system, tools } = await promptOf({ surface, rules: "Quote euros." });
    const lookUp = { arguments: { connection: "crm", search: "GET /things1999" } };
    const { result } = await workspace.ok("POST", `/agents/${agent.agentId}/tools/connection_docs/test`, lookUp);

    expect(system.length).toBeLessThan(66_000);
    expect(system).toContain("### GET /things1\nLists things of kind 1.\n\n");
    expect(system).toContain("Quote euros.");
    expect(tools).toEqual(["request", "connection_docs"]);
    expect(result.startsWith(section(1999))).toBe(true);
  });
});
