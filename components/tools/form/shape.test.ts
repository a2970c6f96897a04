import { expect, test } from "vitest";
import { z } from "zod";
import { shapeOf } from "./shape";
import { blankOf, textFor, valueFrom } from "./values";

const kindOf = (schema) => shapeOf(schema, schema).kind;

test.each([
  [z.string().nullable(), "text"],
  [z.int(), "number"],
  [z.boolean(), "choice"],
  [z.enum(["a", "b"]), "choice"],
  [z.union([z.literal(1), z.literal("all")]), "choice"],
  [z.array(z.string()), "list"],
  [z.record(z.string(), z.string()), "pairs"],
  [z.union([z.string(), z.object({ id: z.int() })]), "variants"],
  [z.intersection(z.object({ a: z.string() }), z.object({ b: z.string() })), "group"],
  [z.unknown(), "any"],
])("what Zod writes gets a control that suits it: case %#", (schema, kind) => {
  expect(kindOf(z.toJSONSchema(schema))).toBe(kind);
});

test("an optional model, as Pydantic writes one, is a group that keeps its field's description", () => {
  const field = { anyOf: [{ $ref: "#/$defs/Address" }, { type: "null" }], default: null, description: "Where to" };
  const root = { $defs: { Address: { type: "object", properties: { city: { type: "string" } }, required: ["city"] } } };

  expect(shapeOf(field, root)).toMatchObject({
    kind: "group",
    description: "Where to",
    members: [{ name: "city", isRequired: true }],
  });
});

test.each([
  true,
  null,
  { $ref: "#" },
  { $ref: "#/nowhere" },
  { $ref: "https://elsewhere.example/schema" },
  { allOf: Array(40).fill({ $ref: "#" }) },
  { enum: "a", properties: 5, required: true, description: {} },
])("a schema that cannot be read takes any value: %j", (schema) => {
  expect(shapeOf(schema, schema)).toMatchObject({ kind: "any", description: undefined });
});

test("a blank holds only what is required, with its defaults and constants, even if it requires itself", () => {
  const properties = {
    kind: { const: "order" },
    count: { default: 1 },
    tags: { type: "array" },
    note: { default: "" },
  };
  const order = { properties: { ...properties, id: { type: "string" } }, required: ["kind", "count", "tags", "id"] };
  const endless = { properties: { next: { $ref: "#" } }, required: ["next"] };

  expect(blankOf(order, order)).toStrictEqual({ kind: "order", count: 1, tags: [] });
  expect(blankOf(endless, endless)).toHaveProperty("next.next");
});

test.each([
  ["17", 17],
  ['"17"', "17"],
  ["00123", "00123"],
  ["12345678901234567890", "12345678901234567890"],
  ['["a"]', ["a"]],
  ["Acme", "Acme"],
])("%s is read as it was meant, and is shown again as it was typed", (text, value) => {
  expect([valueFrom(text), textFor(value)]).toEqual([value, text]);
});
