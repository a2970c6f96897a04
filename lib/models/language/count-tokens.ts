import { thread } from "@/lib/platform/threads";

/** The vocabulary is large, and seldom needed. */
const KEEP_FOR_MS = 60_000;

const counter = thread<string[], number[]>("count-tokens");
let calls = 0;
let release: NodeJS.Timeout | undefined;

/** Counts by OpenAI's o200k encoding, for showing to people. A turn makes do with `estimateTokens`. */
export async function countTokens(texts: string[]): Promise<number[]> {
  clearTimeout(release);
  calls++;
  try {
    return await counter.call(texts);
  } finally {
    if (--calls === 0) release = setTimeout(counter.stop, KEEP_FOR_MS).unref();
  }
}
