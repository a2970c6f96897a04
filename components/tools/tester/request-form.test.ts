import { expect, test } from "vitest";
import { blankOf } from "../form/values";
import { requestForm } from "./request-form";

const REST = { kind: "openapi", injections: [] };

test("an endpoint's notes become fields, each where the tool takes it", () => {
  const notes = "- `id` (path, integer)\n- `limit` (query, integer)\n- `[].name` (data, string)";

  const { schema } = requestForm({ method: "PUT", path: "/pets/{id}", notes }, REST);

  expect(schema.properties).toMatchObject({
    params: { properties: { id: { type: "integer" }, limit: { type: "integer" } }, required: ["id"] },
    data: { type: "array", items: { properties: { name: { type: "string" } } } },
  });
  expect(blankOf(schema, schema)).toEqual({ params: {}, data: [] });
});

test("with no notes a path's placeholders are asked for, but not one that is injected", () => {
  const connection = { ...REST, injections: [{ in: "path", field: "tenant" }] };

  const { schema, fixed } = requestForm({ method: "GET", path: "/{tenant}/deals/{id}", notes: "" }, connection);

  expect(fixed).toEqual({ method: "GET", endpoint: "/{tenant}/deals/{id}" });
  expect(Object.keys(schema.properties)).toEqual(["params"]);
  expect(Object.keys(schema.properties.params.properties)).toEqual(["id"]);
});

test.each([
  [
    { method: "DELETE", path: "/admin/**" },
    { method: "DELETE", endpoint: "/admin/" },
  ],
  [
    { method: "*", path: "ListTables" },
    { method: "POST", endpoint: "/ListTables" },
  ],
  [undefined, { method: "GET", endpoint: "/" }],
])("where %j settles no one endpoint, the form asks for it", (endpoint, initial) => {
  const { schema, fixed } = requestForm(endpoint && { ...endpoint, notes: "" }, REST);

  expect([fixed, blankOf(schema, schema)]).toEqual([{}, initial]);
});

test("a GraphQL operation starts from its example, and has a field for each variable", () => {
  const notes = "### query pet\n- `id` (variable, ID, required)\nExample: query($id: ID!) { pet(id: $id) { name } }";

  const { schema } = requestForm({ method: "QUERY", path: "pet", notes }, { ...REST, kind: "graphql" });

  expect(blankOf(schema, schema)).toEqual({
    data: { query: "query($id: ID!) { pet(id: $id) { name } }", variables: {} },
  });
  expect(schema.properties.data.properties.variables.properties).toEqual({ id: { type: "string" } });
});
