import { LRUCache } from "lru-cache";
import { sha256 } from "@/lib/platform/ids";
import { loadEmbedder } from "./load";

/** Small, so that a query gets its turn between the batches of a long document. */
const BATCH_SIZE = 8;

const recent = new LRUCache<string, Float32Array>({ max: 5000 });

/** A unit vector for each text, or null while the model cannot be had. Waits for a download under way. */
export async function embed(texts: string[]): Promise<Float32Array[] | null> {
  const embedder = await loadEmbedder();
  if (!embedder) return null;

  const vectors = new Map(texts.map((text) => [text, recent.get(sha256(text))]));
  const missing = [...vectors.keys()].filter((text) => !vectors.get(text));
  for (let start = 0; start < missing.length; start += BATCH_SIZE) {
    const batch = missing.slice(start, start + BATCH_SIZE);
    const embedded = await embedder(batch);
    for (const [index, text] of batch.entries()) {
      vectors.set(text, embedded[index]);
      recent.set(sha256(text), embedded[index]);
    }
  }
  return texts.flatMap((text) => vectors.get(text) ?? []);
}

/** The cosine of two unit vectors. */
export function similarity(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += (a[index] ?? 0) * (b[index] ?? 0);
  return sum;
}
