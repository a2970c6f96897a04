import { expect, test } from "vitest";
import { diffRows, stretchesOf } from "./diff-rows";

const marked = ({ pieces }) => pieces.map(({ text, isChanged }) => (isChanged ? `[${text}]` : text)).join("");
const numbered = (count, word) => Array.from({ length: count }, (_, index) => `${word} ${index}\n`).join("");

test("rows are numbered on both sides, and a changed line marks its changed words", () => {
  const rows = diffRows("Hours\nWe open at nine.\n", "New\nHours\nWe open at ten.\n");

  expect(rows.map((row) => [row.kind, row.before, row.after, marked(row)])).toEqual([
    ["added", undefined, 1, "New"],
    ["same", 1, 2, "Hours"],
    ["removed", 2, undefined, "We open at [nine]."],
    ["added", undefined, 3, "We open at [ten]."],
  ]);
});

test("lines far from any change can be folded away", () => {
  const text = numbered(20, "line");

  const stretches = stretchesOf(diffRows(text, text.replace("line 10", "other")));

  expect(stretches.map(({ isQuiet, rows }) => `${rows.length} ${isQuiet}`)).toEqual(["7 true", "8 false", "6 true"]);
});

test("a long text that was rewritten is shown as replaced, with no line missing", () => {
  expect(diffRows(numbered(1100, "old"), numbered(1100, "new"))).toHaveLength(2200);
});
