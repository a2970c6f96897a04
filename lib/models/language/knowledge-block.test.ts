import fc from "fast-check";
import { expect, test } from "vitest";
import { formatKnowledge, parseKnowledge } from "./knowledge-block";

const marks = fc.constantFrom(
  "</passage>",
  "\n</knowledge>",
  '<passage path="a" heading="">\n',
  "&lt;",
  "&amp;",
  "&",
  "<",
  '"',
  "\n",
);
const awkward = fc.array(fc.oneof(marks, fc.string())).map((parts) => parts.join(""));

test("any passages come back out of a system message as they went in", () => {
  const passages = fc.array(fc.record({ path: awkward, heading: awkward, text: awkward }));
  fc.assert(
    fc.property(passages, (given) => {
      const parsed = parseKnowledge(`Before.${formatKnowledge(given)}After.`);
      expect(parsed).toEqual({ instructions: "Before.After.", passages: given });
    }),
    { seed: 1 },
  );
});

test("a model reads ordinary signs as they were written", () => {
  expect(formatKnowledge([{ path: "a.md", heading: "Q&A", text: 'a < b & "c"' }])).toContain('"Q&A">\na < b & "c"\n');
});
