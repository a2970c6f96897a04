import { expect, test } from "vitest";
import { buildIndex } from "./search-index";

const TEXTS = [
  "Dogs and cats may stay in ground-floor rooms.",
  "Breakfast is served from seven until ten.",
  "Error QX-4471 means that the key card has expired.",
  "The café sells crêpes.",
  "駐車場は無料です。",
  "営業時間は九時からです。",
];

async function found(query: string, texts = TEXTS) {
  return (await buildIndex(texts, (text) => text).search(query, 3)).map((hit) => hit.item);
}

test.each([
  ["by meaning, with no word in common", "can I bring my pet?", 0],
  ["by a stem", "serving", 1],
  ["by a rare code", "qx-4471", 2],
  ["without its accents", "CREPE", 3],
  ["in a script without spaces", "駐車場はどこ", 4],
])("a text is found %s", async (_how, query, index) => {
  expect((await found(query))[0]).toBe(TEXTS[index]);
});

test.each(["Who painted the Sistine Chapel?", "天気予報", "", "   "])("%j finds nothing", async (query) => {
  expect(await found(query)).toEqual([]);
});

test("an index of one text, or of none, tells a match from a miss", async () => {
  expect(await found("when is breakfast?", [TEXTS[1]])).toHaveLength(1);
  expect(await found("nuclear physics", [TEXTS[1]])).toEqual([]);
  expect(await found("breakfast", [])).toEqual([]);
});

test("hits come best first, up to the limit", async () => {
  const index = buildIndex(["rooms", "quiet rooms with a view", "quiet rooms"], (text) => text);

  const hits = await index.search("quiet rooms with a view", 2);

  expect(hits.map((hit) => hit.item)).toEqual(["quiet rooms with a view", "quiet rooms"]);
});
