import { expect, test } from "vitest";
import { z } from "zod";
import { check } from "./validate";

const Schema = z.object({
  name: z.string(),
  pin: z.number().nullable().optional(),
  steps: z.array(z.object({ loud: z.boolean().default(false) })).default([]),
});

test("a null counts as left out, unless it is a value of its own", () => {
  const given = { name: "A", pin: null, steps: [{ loud: null }] };

  expect(check(Schema, given)).toEqual({ value: { name: "A", pin: null, steps: [{ loud: false }] } });
  expect(given.steps).toEqual([{ loud: null }]);
});

test("a null is no way round a required field, and no item of a list", () => {
  const { problems } = check(Schema, { name: null, steps: [null] });

  expect(problems).toMatchObject([{ path: ["name"], message: "is required" }, { path: ["steps", 0] }]);
});

test("a bad key is refused even where its value is null", () => {
  expect(check(z.record(z.string().max(2), z.null()), { long: null }).problems).toHaveLength(1);
});
