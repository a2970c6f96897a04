import { expect, test } from "vitest";
import { afterSaving, clashesOf, withWrites } from "./draft";

const saved = (text) => new Map([["a.md", text]]);
const draft = (before, after) => ({ path: "a.md", before, after });

test("a draft remembers the text that it was begun on, even after someone else has saved", () => {
  const begun = withWrites([], saved("One"), [["a.md", "Mine"]]);

  const drafts = withWrites(begun, saved("Theirs"), [["a.md", "Mine too"]]);

  expect(clashesOf(drafts, saved("Theirs"))).toEqual([{ ...draft("One", "Mine too"), theirs: "Theirs" }]);
});

test("a file that is typed back to how it was, or added and deleted again, has no draft", () => {
  expect(withWrites([draft("One", "Two")], saved("One"), [["a.md", "One"]])).toEqual([]);
  expect(withWrites([draft(null, "New")], new Map(), [["a.md", null]])).toEqual([]);
});

test("adding a file that they added too, or editing one that they deleted, clashes, but the same change does not", () => {
  expect(clashesOf([draft(null, "Mine")], saved("Theirs"))).toHaveLength(1);
  expect(clashesOf([draft("One", "Mine")], new Map())).toHaveLength(1);
  expect(clashesOf([draft("One", "Same")], saved("Same"))).toEqual([]);
});

test("what is typed or undone while a save is under way stays a draft", () => {
  const sent = [draft("One", "Two")];

  expect(afterSaving(sent, sent)).toEqual([]);
  expect(afterSaving([draft("One", "Two and more")], sent)).toEqual([draft("Two", "Two and more")]);
  expect(afterSaving([], sent)).toEqual([draft("Two", "One")]);
});
