import { readFile } from "node:fs/promises";
import { Tokenizer } from "@huggingface/tokenizers";
import type { InferenceSession, Tensor } from "onnxruntime-node";
import { serveThread } from "@/lib/platform/threads";
import { guarded, type ExitGuard } from "../exit-guard";

/** The length that the model was trained on. The rest of a longer text is matched by its words alone. */
const MAX_TOKENS = 256;
const MAX_CHARACTERS = 4000;

export interface ModelFiles {
  weights: string;
  tokenizer: string;
  tokenizerConfig: string;
}

export interface EmbedJob {
  files: ModelFiles;
  guard: ExitGuard;
  texts: string[];
}

interface Model {
  session: InferenceSession;
  tokenizer: Tokenizer;
  row(values: number[]): Tensor;
}

let loading: Promise<Model> | undefined;

serveThread(async ({ files, guard, texts }: EmbedJob) => {
  loading ??= guarded(guard, () => load(files)).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  const model = await loading;
  // One by one: a quantized model scales by the whole batch, so a text's vector would depend on its neighbours.
  const vectors: Float32Array[] = [];
  for (const text of texts) vectors.push(await guarded(guard, () => embedOne(model, text)));
  return vectors;
});

async function load(files: ModelFiles): Promise<Model> {
  // Loading the runtime is native work too.
  const { InferenceSession, Tensor } = await import("onnxruntime-node");
  const readJson = async (file: string) => JSON.parse(await readFile(file, "utf8")) as object;
  return {
    tokenizer: new Tokenizer(await readJson(files.tokenizer), await readJson(files.tokenizerConfig)),
    session: await InferenceSession.create(files.weights, { intraOpNumThreads: 1, logSeverityLevel: 3 }),
    row: (values) => new Tensor("int64", BigInt64Array.from(values, BigInt), [1, values.length]),
  };
}

async function embedOne({ session, tokenizer, row }: Model, text: string): Promise<Float32Array> {
  const all: number[] = tokenizer.encode(text.slice(0, MAX_CHARACTERS)).ids;
  const ids = all.length > MAX_TOKENS ? [...all.slice(0, MAX_TOKENS - 1), ...all.slice(-1)] : all;

  const { last_hidden_state: states } = await session.run({
    input_ids: row(ids),
    attention_mask: row(ids.map(() => 1)),
    token_type_ids: row(ids.map(() => 0)),
  });
  if (!states) throw new Error("The embedding model gave no output.");
  return pool(states.data as Float32Array, ids.length);
}

/** The mean of the tokens' vectors, at unit length. */
function pool(states: Float32Array, tokens: number): Float32Array {
  const sum = new Float32Array(states.length / tokens);
  for (let index = 0; index < states.length; index++) {
    const dimension = index % sum.length;
    sum[dimension] = (sum[dimension] ?? 0) + (states[index] ?? 0);
  }
  const length = Math.hypot(...sum);
  return sum.map((value) => value / length);
}
