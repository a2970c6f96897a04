import fc from "fast-check";
import { expect, test } from "vitest";
import { estimateTokens } from "@/lib/models/language/tokens";
import { splitPassages } from "./passages";

const GUIDE =
  "Intro.\n\n# Rooms\n\n## Suites ##\nTwo beds.\n\n```sh\n# no heading\n```\n\nC#\n--\n\nA language.\n\n# Pool\nHeated.\n";

const split = (text: string) => splitPassages("a.md", text).map(({ heading, text }) => [heading, text]);

test("passages follow the headings, and carry those above them", () => {
  expect(split(GUIDE)).toEqual([
    ["", "Intro."],
    ["Rooms > Suites", "Two beds.\n\n```sh\n# no heading\n```"],
    ["Rooms > C#", "A language."],
    ["Pool", "Heated."],
  ]);
});

test.each([
  ["a byte order mark", `\uFEFF${GUIDE}`],
  ["Windows line ends", GUIDE.replaceAll("\n", "\r\n")],
  ["front matter", `---\ntitle: Guide\n---\n${GUIDE}`],
])("a file with %s gives the same passages", (_what, text) => {
  expect(split(text)).toEqual(split(GUIDE));
});

test("a heading with nothing under it is kept", () => {
  expect(split("# Closed in May\n# Pool\nHeated.")[0]).toEqual(["Closed in May", "Closed in May"]);
  expect(split(" \n\n")).toEqual([]);
});

test("every part of a long table has the column names", () => {
  const head = "| Room | Price |\n| --- | --- |\n";
  const rows = Array.from({ length: 150 }, (_, number) => `| Room ${number} | $80 |\n`);

  const passages = split(head + rows.join(""));

  expect(passages.length).toBeGreaterThan(2);
  expect(passages.filter(([, text]) => !text.startsWith(`${head}| Room `))).toEqual([]);
});

test("any text is cut to size with nothing lost", () => {
  const piece = fc.constantFrom("word ", "End. ", "\n", "\n\n", "営業時間。", "😀", "x".repeat(700));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 300, size: "max" }), (pieces) => {
      const texts = split(pieces.join("")).map(([, text]) => text);
      expect(texts.join("").replace(/\s/g, "")).toBe(pieces.join("").replace(/\s/g, ""));
      expect(texts.filter((text) => estimateTokens(text) > 220 || !text.isWellFormed())).toEqual([]);
    }),
    { seed: 1, numRuns: 30 },
  );
});
