import { embed } from "@/lib/models/embeddings/embed";
import { EMBEDDING_MODEL } from "@/lib/models/embeddings/status";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { sha256 } from "@/lib/platform/ids";

const ROWS_AT_A_TIME = 500;

/** Like `embed`, but keeps the vectors in the workspace, so that no restart and no replica embeds a text again. */
export async function storedVectors(workspaceId: string, texts: string[]): Promise<Float32Array[] | null> {
  const vectors: Float32Array[] = [];
  for (let start = 0; start < texts.length; start += ROWS_AT_A_TIME) {
    const some = await findOrEmbed(workspaceId, texts.slice(start, start + ROWS_AT_A_TIME));
    if (!some) return null;
    vectors.push(...some);
  }
  return vectors;
}

async function findOrEmbed(workspaceId: string, texts: string[]): Promise<Float32Array[] | null> {
  const owner = { workspaceId, model: EMBEDDING_MODEL };
  const entries = texts.map((text) => ({ text, hash: sha256(text) }));
  const rows = await inWorkspace(owner, (db) =>
    db.embedding.findMany({ where: { ...owner, hash: { in: entries.map((entry) => entry.hash) } } }),
  );
  // Copied, because a Float32Array must start on a multiple of four bytes and a row's bytes need not.
  const vectors = new Map(rows.map((row) => [row.hash, new Float32Array(Uint8Array.from(row.vector).buffer)]));

  // Sorted, so that two replicas which store the same texts take their locks in the same order.
  const missing = entries.filter(({ hash }) => !vectors.has(hash)).sort((a, b) => a.hash.localeCompare(b.hash));
  const embedded = await embed(missing.map((entry) => entry.text));
  if (!embedded) return null;
  const data = missing.map(({ hash }, index) => {
    const vector = Float32Array.from(embedded[index] ?? []);
    vectors.set(hash, vector);
    return { ...owner, hash, vector: new Uint8Array(vector.buffer) };
  });
  if (data.length > 0) await inWorkspace(owner, (db) => db.embedding.createMany({ data, skipDuplicates: true }));

  return entries.flatMap(({ hash }) => vectors.get(hash) ?? []);
}
