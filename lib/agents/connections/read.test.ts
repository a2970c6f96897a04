import { expect, test } from "vitest";
import { checkAgent, parseAgent } from "../files/definition";
import { surfaceSections } from "@/lib/models/language/surface";

const SPEC = { baseUrl: "https://crm.example" };

function treeOf(files, manifest = {}) {
  const text = (content) => (typeof content === "string" ? content : JSON.stringify(content, null, 2));
  const entries = Object.entries(files).map(([name, content]) => [`connections/crm/${name}`, text(content)]);
  return new Map([["switchboard.json", text({ name: "Desk", ...manifest })], ...entries]);
}

test("a folder becomes a connection, with a tier for each way to spell one", () => {
  const endpoints = { "GET /a": { confirm: false }, "post /b": { confirm: true }, "* /c/**": { confirm: "never" } };

  const [crm] = parseAgent(
    treeOf({ "spec.json": SPEC, "access.json": { endpoints }, "rules.md": "Be kind.\n" }),
  ).connections;

  expect(crm).toMatchObject({
    name: "crm",
    spec: { protocol: "rest", format: "rest" },
    rules: "Be kind.",
    surface: "",
  });
  expect(Object.values(crm.access.endpoints).map(({ confirm }) => confirm)).toEqual(["allow", "confirm", "never"]);
});

test("rules may be saved before their spec, and may be for a server of the manifest", () => {
  const files = { "access.json": { endpoints: { delete_row: { confirm: "never" } } } };

  const listed = parseAgent(treeOf(files, { mcp: { servers: { crm: { command: "crm-server" } } } }));

  expect(parseAgent(treeOf(files)).connections).toEqual([]);
  expect(listed.connections).toMatchObject([
    { path: "switchboard.json", spec: { transport: "stdio" }, access: { endpoints: { delete_row: {} } } },
  ]);
});

test.each([
  ["spec.json", {}, 1, "baseUrl: is required"],
  ["spec.json", { baseUrl: "crm.example" }, 2, "baseUrl: must be an address"],
  ["spec.json", { ...SPEC, contextInjections: {} }, 1, 'has no field "contextInjections"'],
  ["spec.json", { ...SPEC, auth: { type: "digest" } }, 4, "auth.type: must be bearer, api_key"],
  ["spec.json", { ...SPEC, auth: { type: "oauth2" } }, 3, 'auth: needs either "token", or "tokenUrl"'],
  ["spec.json", { protocol: "mcp", transport: "sse" }, 1, "url: is required for sse"],
  ["access.json", { fieldRestriction: [] }, 1, 'has no field "fieldRestriction"'],
  ["access.json", { endpoints: { "GET /a": { confirm: "yes" } } }, 4, "confirm: must be false, true"],
  ["access.json", { endpoints: { "DELETE deals": {} } }, 3, "must be a method and a path"],
  ["access.json", { endpoints: { "GET /deals?all=1": {} } }, 3, "must be a method and a path"],
  ["access.json", { rowScoping: { Deal: { id: { type: "mine" } } } }, 5, "must be field_match or all"],
  ["access.json", '{\n"fieldRestrictions": [],\n"fieldRestrictions": []}', 3, "fieldRestrictions"],
  ["access.yaml", "endpoints: {}", undefined, "Rename this file"],
])("%s of %j is refused at line %s", (name, content, line, cause) => {
  expect(checkAgent(treeOf({ "spec.json": SPEC, [name]: content }))).toEqual([
    { file: `connections/crm/${name}`, line, message: expect.stringContaining(cause) },
  ]);
});

test.each([
  ["### GET /deals/{id}\n\nReads one.\n- `id` (path)", "GET /deals/{id}"],
  ["## `GET /deals/{id}` - Reads one.", "GET /deals/{id}"],
  ["  • GET /item/{id}.json — Reads one.", "GET /item/{id}.json"],
  ["- **GET /deals/{id}**: Reads one.", "GET /deals/{id}"],
  ["1. GET /deals?id=7: Reads one.", "GET /deals"],
  ["| GET /files/** | Reads one. |", "GET /files/**"],
  ["### query deal\r\nReads one.", "query deal"],
])("the surface %j has one endpoint", (surface, key) => {
  expect(surfaceSections(`# CRM\nSome words.\n\n${surface}`)).toMatchObject([{ key, summary: "Reads one." }]);
});
