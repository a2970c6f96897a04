import { expect, test } from "vitest";
import { asWritten, fits, rankOf } from "./paths";

test.each([
  ["/item/{id}.json", "/item/7.json", true],
  ["/item/{id}.json", "/item/7.xml", false],
  ["/compare/{base}...{head}", "/compare/a...b", true],
  ["/compare/{base}...{head}", "/compare/a.b", false],
  ["/a*a", "/a", false],
  ["/deals/{id}", "/deals", false],
  ["/deals/{id}", "/deals/7/notes", false],
  ["/deals/**", "/deals", true],
  ["/**/notes", "/deals/7/notes", true],
  ["/**/notes", "/notes/7", false],
  ["/**/a/b/**/c", "/a/x/a/b/y/c", true],
  ["/**/a/**/a", "/a", false],
])("%s fits %s: %s", (pattern, path, isFit) => {
  expect(fits(asWritten(pattern), asWritten(path))).toBe(isFit);
});

test("a pattern says more the earlier it has a fixed part", () => {
  const ascending = ["/**", "/{kind}/export", "/deals/**", "/deals/{id}", "/deals/{id}.json", "/deals/export"];

  const ranks = ascending.map((pattern) => rankOf(asWritten(pattern)));

  expect(ranks).toEqual([...new Set(ranks)].sort());
});
