import { embed, similarity } from "@/lib/models/embeddings/embed";
import { wordScorer, type WordScorer } from "./bm25";
import { storedVectors } from "./stored-vectors";

const MEANING_SHARE = 0.5;
/** Unrelated texts seldom reach this. */
const LEAST_SCORE = 0.12;

export interface Hit<T> {
  item: T;
  /** From 0 to 1, and comparable between indexes. */
  score: number;
  /** The cosine alone, which tells a shared subject from a shared word. Null where only words are matched. */
  meaning: number | null;
}

export interface SearchIndex<T> {
  /** The plausibly relevant items, best first. */
  search(query: string, limit: number): Promise<Hit<T>[]>;
}

/** Search by words and by meaning, or by words alone while the embedding model cannot be had. */
export function buildIndex<T>(
  items: T[],
  textOf: (item: T) => string,
  { workspaceId }: { workspaceId?: string } = {},
): SearchIndex<T> {
  const texts = items.map(textOf);
  let scoreWords: WordScorer | undefined;
  let embedding: Promise<Float32Array[] | null> | undefined;

  async function scoreMeaning(query: string): Promise<number[] | undefined> {
    if (!isInLatinScript(query)) return undefined;
    const [queryVector] = (await embed([query])) ?? [];
    if (!queryVector) return undefined;
    embedding ??= workspaceId ? storedVectors(workspaceId, texts) : embed(texts);
    const vectors = await embedding.catch((error: unknown) => {
      embedding = undefined;
      throw error;
    });
    return vectors?.map((vector) => similarity(queryVector, vector));
  }

  return {
    async search(query, limit) {
      if (items.length === 0 || !query.trim()) return [];
      const cosines = await scoreMeaning(query);
      const words = (scoreWords ??= wordScorer(texts))(query);
      return items
        .map((item, index) => {
          const meaning = cosines?.[index] ?? null;
          return { item, meaning, score: fuse(words[index] ?? 0, meaning) };
        })
        .filter((hit) => hit.score >= LEAST_SCORE)
        .sort((a, b) => b.score - a.score)
        .slice(0, limit);
    },
  };
}

/** A weighted sum rather than ranks or z-scores, which would call the best of only bad matches a good one. */
function fuse(bm25: number, cosine: number | null): number {
  const words = Math.tanh(bm25);
  return cosine === null ? words : MEANING_SHARE * Math.max(0, cosine) + (1 - MEANING_SHARE) * words;
}

/** The model knows English. To it, any two texts in another script look alike. */
export function isInLatinScript(text: string): boolean {
  const count = (letters: RegExp) => text.match(letters)?.length ?? 0;
  return 2 * count(/\p{sc=Latin}/gu) >= count(/\p{L}/gu);
}
