import { expect, test } from "vitest";
import { tableOf } from "./value-table";

test("flat records make a table with every field that any of them has", () => {
  expect(tableOf([{ id: 1 }, { id: 2, note: null }])?.columns).toEqual(["id", "note"]);
});

test.each([
  ["one record", [{ id: 1 }]],
  ["texts", ["a", "b"]],
  ["empty records", [{}, {}]],
  ["a nested value", [{ id: 1 }, { id: 2, tags: ["a"] }]],
  ["a long text", [{ id: 1 }, { id: "word ".repeat(20) }]],
])("a list with %s makes none", (_kind, value) => {
  expect(tableOf(value)).toBeUndefined();
});
