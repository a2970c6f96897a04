import { LRUCache } from "lru-cache";
import type { Actor } from "@/lib/access/actor";
import { inWorkspace, type Db, type InWorkspace } from "@/lib/platform/db/workspace";
import { newId, sha256 } from "@/lib/platform/ids";
import { parseAgent, type AgentDefinition } from "../files/definition";
import { FILE_KINDS, GRAPH_PATH } from "../files/kinds";
import type { Files } from "../files/schema";
import { keepOwnGraph } from "../graphs/store";
import type { Sizes } from "./check-tree";
import { treeOf, type Tree } from "./tree";

interface NewVersion {
  agentId: string;
  name: string;
  number: number;
  summary: string;
  tree: Tree;
  /** At least the graph, and every text that is not stored yet. */
  files: Files;
}

export async function insertVersion(
  db: Db,
  actor: Actor,
  { name, tree, files, ...version }: NewVersion,
): Promise<void> {
  const { workspaceId } = actor;
  const contents = [...files.values()].map((text) => ({ workspaceId, hash: sha256(text), text }));
  // In one order, or two saves that bring the same new texts could each wait for the other.
  contents.sort((one, other) => one.hash.localeCompare(other.hash));
  await db.content.createMany({ data: contents, skipDuplicates: true });

  const { agentId, summary } = version;
  const graphVersion = await keepOwnGraph(db, actor, { agentId, name, text: files.get(GRAPH_PATH), summary });
  const entries = [...tree].map(([path, hash]) => ({ path, hash }));
  await db.agentVersion.create({
    data: { id: newId(), workspaceId, author: actor.name, tree: entries, graphVersion, ...version },
  });
}

/** Whether a file has a say in what the agent is. Knowledge has none, and nor has a file of no kind. */
export function shapesAgent(path: string): boolean {
  return Object.values(FILE_KINDS).some((kind) => kind !== FILE_KINDS.knowledge && kind.paths.test(path));
}

export function filesOf(db: Db, version: InWorkspace & { tree: unknown }): Promise<Files> {
  return textsOf(db, version, treeOf(version));
}

export async function textsOf(db: Db, { workspaceId }: InWorkspace, tree: Tree): Promise<Files> {
  const contents = await db.content.findMany({ where: { workspaceId, hash: { in: [...tree.values()] } } });
  const texts = new Map(contents.map(({ hash, text }) => [hash, text]));
  return new Map([...tree].map(([path, hash]) => [path, texts.get(hash) ?? ""]));
}

/** Postgres knows a text's size without reading it. */
export async function sizesOf(db: Db, { workspaceId }: InWorkspace, tree: Tree): Promise<Sizes> {
  const rows = await db.$queryRaw<{ hash: string; size: number }[]>`
    SELECT hash, octet_length(text) AS size FROM contents
    WHERE workspace_id = ${workspaceId}::uuid AND hash = ANY(${[...tree.values()]}::text[])`;
  const sizes = new Map(rows.map(({ hash, size }) => [hash, size]));
  return new Map([...tree].map(([path, hash]) => [path, sizes.get(hash) ?? 0]));
}

// A version never changes, so its definition can be kept for as long as there is room.
const definitions = new LRUCache<string, AgentDefinition, InWorkspace>({
  max: 2000,
  maxSize: 64 * 1024 * 1024,
  ignoreFetchAbort: true,
  async fetchMethod(id, _stale, { context, options }) {
    const files = await inWorkspace(context, async (db) =>
      filesOf(db, await db.agentVersion.findUniqueOrThrow({ where: { id, workspaceId: context.workspaceId } })),
    );
    options.size = [...files.values()].reduce((size, text) => size + text.length, 1);
    return parseAgent(files);
  },
});

export function definitionOf(where: InWorkspace, versionId: string): Promise<AgentDefinition> {
  return definitions.forceFetch(versionId, { context: where });
}
