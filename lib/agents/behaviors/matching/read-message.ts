import { setImmediate } from "node:timers/promises";
import { embed } from "@/lib/models/embeddings/embed";
import { isInLatinScript } from "@/lib/search/search-index";
import { tellingTerms } from "./by-words";
import type { Piece } from "./judge";
import { phrasesOf } from "./phrases";
import { piecesOf } from "./pieces";

/** One at a time, so that other requests get their turn between them. */
export async function eachMessage<Result>(messages: string[], use: (message: Piece[]) => Result): Promise<Result[]> {
  const results: Result[] = [];
  for (const message of messages) {
    results.push(use(await readMessage(message)));
    await setImmediate();
  }
  return results;
}

export function readMessage(message: string): Promise<Piece[]> {
  return Promise.all(
    piecesOf(message).map(async (text) => {
      const vectors = isReadable(text) ? await embed([text]) : null;
      return { vector: vectors?.[0], phrases: phrasesOf(text), terms: tellingTerms(text) };
    }),
  );
}

/** Whether its vector means anything. To the model, any two emoji look alike too. */
export function isReadable(text: string): boolean {
  return /\p{L}/u.test(text) && isInLatinScript(text);
}
