import { rm } from "node:fs/promises";
import { messageOf } from "@/lib/platform/errors";
import { thread } from "@/lib/platform/threads";
import { modelFile } from "../download";
import { createExitGuard } from "../exit-guard";
import type { EmbedJob, ModelFiles } from "./embed.thread";
import { EMBEDDING_MODEL, setEmbeddingStatus } from "./status";

const FIRST_RETRY_MS = 30_000;
const LONGEST_RETRY_MS = 3_600_000;

export type Embedder = (texts: string[]) => Promise<Float32Array[]>;

const worker = thread<EmbedJob, Float32Array[]>("embed");
const guard = createExitGuard();
let current: Promise<Embedder | null> | undefined;
let failures = 0;
let retryAt = Infinity;

/** The model, once it is fetched and loaded; null while it cannot be had. */
export function loadEmbedder(): Promise<Embedder | null> {
  if (Date.now() >= retryAt) {
    retryAt = Infinity;
    // Nobody waits for a retry: a hub that was silent before may be silent again.
    void tryToLoad().then((embedder) => (current = Promise.resolve(embedder)));
  }
  return (current ??= tryToLoad());
}

async function tryToLoad(): Promise<Embedder | null> {
  try {
    const embedder = await start(await fetchFiles());
    setEmbeddingStatus("ready");
    return embedder;
  } catch (error) {
    retryAt = Date.now() + Math.min(FIRST_RETRY_MS * 2 ** failures++, LONGEST_RETRY_MS);
    const cause = messageOf(error instanceof Error ? (error.cause ?? error) : error);
    setEmbeddingStatus("unavailable", {
      message: `The model could not be fetched or loaded (${cause}). Search matches by words until a later try works.`,
    });
    return null;
  }
}

async function fetchFiles(): Promise<ModelFiles> {
  const onProgress = (progress: number | null) => setEmbeddingStatus("downloading", { progress });
  return {
    tokenizerConfig: await modelFile(EMBEDDING_MODEL, "tokenizer_config.json"),
    tokenizer: await modelFile(EMBEDDING_MODEL, "tokenizer.json"),
    weights: await modelFile(EMBEDDING_MODEL, "onnx/model_quantized.onnx", onProgress),
  };
}

async function start(files: ModelFiles): Promise<Embedder> {
  const embedder: Embedder = (texts) => worker.call({ files, guard, texts });
  try {
    await embedder([]);
    return embedder;
  } catch (error) {
    // The files may be damaged, or a proxy's login page. The next try fetches them afresh.
    if (/JSON|protobuf/i.test(messageOf(error))) {
      await Promise.all(Object.values(files).map((file: string) => rm(file, { force: true })));
    }
    throw error;
  }
}
