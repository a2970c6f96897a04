import { expect, test } from "vitest";
import { z } from "zod";
import { fromShortId, newId, toShortId } from "./ids";

test("ids are version 7 UUIDs in order, which their first 24 digits rebuild", () => {
  const ids = Array.from({ length: 10_000 }, newId);

  expect(ids).toEqual([...new Set(ids)].sort());
  expect(z.array(z.uuidv7()).safeParse(ids).success).toBe(true);
  expect(ids.map(toShortId).map(fromShortId)).toEqual(ids);
});
