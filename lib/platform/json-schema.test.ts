import { expect, test } from "vitest";
import { schemaErrors } from "./json-schema";

const line = { type: "object", properties: { count: { type: "integer" } }, additionalProperties: false };
const order = { type: "object", properties: { lines: { type: "array", items: line } } };

test("a fault deep in a value is told once, with its place", () => {
  expect(schemaErrors(order, { lines: [{ count: "two" }] })).toEqual([
    expect.stringMatching(/^lines\/0\/count: .*integer/),
  ]);
});

test("a field that the schema forbids is named", () => {
  expect(schemaErrors(order, { lines: [{ colour: "red" }] })).toEqual([
    "lines/0/colour: This is not expected. Leave it out.",
  ]);
});
