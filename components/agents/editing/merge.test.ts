import { expect, test } from "vitest";
import { mergeTexts } from "./merge";

const lines = (letters) => [...letters].join("\n");

test.each([
  ["far apart", "Abcde", "abcdE", "AbcdE"],
  ["on neighbouring lines", "aBcde", "abCde", "aBCde"],
  ["when one moves the lines under the other", "xyabcde", "abde", "xyabde"],
  ["when both add at one place", "abcdex", "abcdey", "abcdeyx"],
  ["when one adds just before what the other rewrites", "abxcde", "abCde", "abxCde"],
  ["once, when both made the same", "aBcdex", "aBcde", "aBcdex"],
])("both people's changes are kept %s", (_when, mine, theirs, merged) => {
  expect(mergeTexts(lines("abcde"), lines(mine), lines(theirs))).toEqual({ text: lines(merged), overlaps: false });
});

test("where both changed a line mine stands, their other changes are kept, and the overlap is told", () => {
  expect(mergeTexts(lines("abcde"), lines("aXcde"), lines("aYcdE"))).toEqual({ text: lines("aXcdE"), overlaps: true });
});

test("a line that they added within what I deleted is an overlap, not lost in silence", () => {
  expect(mergeTexts(lines("abcde"), lines("ae"), lines("abxcde")).overlaps).toBe(true);
});
