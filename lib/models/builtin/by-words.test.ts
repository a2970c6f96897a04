import { expect, test } from "vitest";
import { wordScorer } from "@/lib/search/bm25";
import { splitPassages } from "@/lib/search/passages";
import { findAnswer } from "./knowledge";

/** Search as it is while the embedding model cannot be had. */
const byWords = {
  buildIndex: (items, textOf) => ({
    async search(query, limit) {
      const scores = wordScorer(items.map(textOf))(query);
      const hits = items.map((item, index) => ({ item, score: Math.tanh(scores[index]) }));
      return hits
        .filter(({ score }) => score > 0)
        .sort((a, b) => b.score - a.score)
        .slice(0, limit);
    },
  }),
};

test("by words alone, a passage headed with the word beats a shorter one that only has it", async () => {
  const text = `# Ticket rules\n\nAdults pay nine euros, students five, and children under six ride free.\n\n# Dogs\n\nDogs need a ticket.`;

  const finding = await findAnswer("What are your tickets?", splitPassages("knowledge/a.md", text), byWords);

  expect(finding.text).toContain("Adults pay");
});
