import { termsOf } from "@/lib/models/terms";

const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.5;
/** In a handful of texts every word looks common, so rarity is judged as if there were this many more. */
const IMAGINED_TEXTS = 20;

export type WordScorer = (query: string) => number[];

/** BM25 for each text, scaled so that a text of usual length which holds each of the query's words once scores 1. */
export function wordScorer(texts: string[]): WordScorer {
  const documents = texts.map(termsOf);
  const meanLength = documents.reduce((sum, terms) => sum + terms.length, 0) / documents.length;
  const postings = postingsOf(documents);

  return (query) => {
    const scores = texts.map(() => 0);
    let fullScore = 0;
    for (const term of new Set(termsOf(query))) {
      const counts = postings.get(term) ?? new Map<number, number>();
      const rarity = Math.log(1 + (texts.length + IMAGINED_TEXTS - counts.size + 0.5) / (counts.size + 0.5));
      fullScore += rarity;
      for (const [index, count] of counts) {
        const length = (documents[index]?.length ?? 0) / meanLength;
        const damping = SATURATION * (1 - LENGTH_WEIGHT + LENGTH_WEIGHT * length);
        scores[index] = (scores[index] ?? 0) + (rarity * count * (SATURATION + 1)) / (count + damping);
      }
    }
    return scores.map((score) => (score ? score / fullScore : 0));
  };
}

/** For each term, how often each document holds it. */
function postingsOf(documents: string[][]): Map<string, Map<number, number>> {
  const postings = new Map<string, Map<number, number>>();
  for (const [index, terms] of documents.entries()) {
    for (const term of terms) {
      const counts = postings.get(term) ?? new Map<number, number>();
      postings.set(term, counts.set(index, (counts.get(index) ?? 0) + 1));
    }
  }
  return postings;
}
