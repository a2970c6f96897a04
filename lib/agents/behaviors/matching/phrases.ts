import { stemmer } from "stemmer";

/** A phrase that ten examples use weighs twice as much as one that one uses. */
const COUNT_EXPONENT = 0.3;

/** Every word and every pair of words. Small words stay: they tell a question from an order. */
export function phrasesOf(text: string): Set<string> {
  const words = (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).map(stemmer);
  return new Set([...words, ...words.slice(1).map((word, index) => `${words[index]} ${word}`)]);
}

/** The cosine of a message's phrases with those of all the texts. */
export function phraseScorer(texts: string[]): (phrases: Set<string>) => number {
  const counts = new Map<string, number>();
  for (const phrase of texts.flatMap((text) => [...phrasesOf(text)])) counts.set(phrase, (counts.get(phrase) ?? 0) + 1);
  const weights = new Map([...counts].map(([phrase, count]) => [phrase, count ** COUNT_EXPONENT]));
  const length = Math.sqrt([...weights.values()].reduce((sum, weight) => sum + weight ** 2, 0));

  return (phrases) => {
    let shared = 0;
    for (const phrase of phrases) shared += weights.get(phrase) ?? 0;
    return shared && shared / length / Math.sqrt(phrases.size);
  };
}
