import type { LocalModelStatus } from "./schema";

export const EMBEDDING_MODEL = "Xenova/all-MiniLM-L6-v2";

let current: LocalModelStatus = { name: EMBEDDING_MODEL, state: "not_loaded", progress: null, message: null };

export function embeddingStatus(): LocalModelStatus {
  return current;
}

export function setEmbeddingStatus(state: LocalModelStatus["state"], details: Partial<LocalModelStatus> = {}): void {
  current = { name: EMBEDDING_MODEL, state, progress: null, message: null, ...details };
}
