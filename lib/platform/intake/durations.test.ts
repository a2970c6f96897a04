import { expect, test } from "vitest";
import { decimalMarkOf, readSeconds, unitOfColumn } from "./durations";

test.each(["62.5", "62.5 s", "62500ms", "6.25E+1", "６２.５", "1:02.5", "00:01:02,500", "PT1M2.5S", 62.5])(
  "%s is 62.5 seconds",
  (cell) => expect(readSeconds(cell, "s", ".")).toBe(62.5),
);

test.each(["", "NaN", "Infinity", "1e999", "0x10", "1:75", "1:75:00", "12,5", "about 5", "5 min"])(
  '"%s" is no time where the decimal mark is a point',
  (cell) => expect(readSeconds(cell, "s", ".")).toBeUndefined(),
);

test.each([
  [["1,250", "2,5"], "s", ","],
  [["1,250", "1,300.5"], "s", "."],
  [["1.250", "1.300.500"], "s", ","],
  [["1,250", "12,300"], "s", ","],
  [["1.250", "7"], "s", "."],
  [["500", "1.250"], "ms", ","],
  [["900", "1,250"], "s", { unclear: "1,250" }],
])("the decimal mark of %j in %s is %j", (cells, unit, mark) => {
  expect(decimalMarkOf(cells, unit)).toEqual(mark);
});

test("a column's name gives its unit only by a whole word", () => {
  const names = ["start_ms", "Start (ms)", "beginMillis", "length in seconds", "items", "starts"];
  expect(names.map(unitOfColumn)).toEqual(["ms", "ms", "ms", "s", undefined, undefined]);
});
