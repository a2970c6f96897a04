import fc from "fast-check";
import { expect, test } from "vitest";
import { cutToSize, LONGEST_RESULT } from "./cut";

const cut = (result) => cutToSize(result, (text) => text);

test("a result that fits is left alone", () => {
  const result = { rows: [1, 2, 3] };

  expect(cut(result)).toBe(result);
});

test("a long list loses its end, says so, and keeps the fields beside it", () => {
  const items = Array.from({ length: 5000 }, (_, id) => ({ id, name: `Item ${id}` }));

  const { body, status, cut: note } = cut({ status: 200, body: { items, next_page: "abc" } });

  expect(status).toBe(200);
  expect(body.next_page).toBe("abc");
  expect(body.items.slice(0, -1)).toEqual(items.slice(0, 200));
  expect(body.items.at(-1)).toBe("[4800 more items were cut]");
  expect(note).toContain("was cut");
});

test("a cut never leaves half of a hidden value", () => {
  const text = `${"x".repeat(LONGEST_RESULT - 108)}ada@example.com${"y".repeat(500)}`;

  expect(cutToSize(text, (part) => part.replace("ada@example.com", "[REDACTED]"))).not.toContain("ada@");
});

test("whatever its shape, a result ends up within the limit, and cutting it again changes nothing", () => {
  const large = fc.tuple(fc.jsonValue(), fc.integer({ min: 1, max: 3000 }), fc.constantFrom("list", "map", "text"));
  const fits = ([value, times, shape]) => {
    const list = Array(times).fill(value);
    const once = cut({ list, map: { ...list }, text: JSON.stringify(list) }[shape]);
    expect((typeof once === "string" ? once : JSON.stringify(once)).length).toBeLessThanOrEqual(LONGEST_RESULT);
    expect(cut(once)).toEqual(once);
  };

  fc.assert(fc.property(large, fits), { seed: 6, numRuns: 60 });
});
