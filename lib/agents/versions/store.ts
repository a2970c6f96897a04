import { LRUCache } from "lru-cache";
import type { Actor } from "@/lib/access/actor";
import { inWorkspace, type Db, type InWorkspace } from "@/lib/platform/db/workspace";
import { newId, sha256 } from "@/lib/platform/ids";
import { parseAgent, type AgentDefinition } from "../files/definition";
import type { Files } from "../files/schema";

interface NewVersion {
  agentId: string;
  number: number;
  summary: string;
  files: Files;
}

export async function insertVersion(db: Db, actor: Actor, { files, ...version }: NewVersion): Promise<void> {
  const { workspaceId } = actor;
  const hashed = [...files].map(([path, text]) => ({ path, text, hash: sha256(text) }));
  const contents = hashed.map(({ hash, text }) => ({ workspaceId, hash, text }));
  await db.content.createMany({ data: contents, skipDuplicates: true });

  const tree = hashed.map(({ path, hash }) => ({ path, hash }));
  await db.agentVersion.create({ data: { id: newId(), workspaceId, author: actor.name, tree, ...version } });
}

/** A version's files, or with `only` just the one at that path. */
export async function filesOf(db: Db, version: { workspaceId: string; tree: unknown }, only?: string): Promise<Files> {
  const whole = version.tree as { path: string; hash: string }[];
  const tree = only === undefined ? whole : whole.filter(({ path }) => path === only);
  const contents = await db.content.findMany({
    where: { workspaceId: version.workspaceId, hash: { in: tree.map(({ hash }) => hash) } },
  });
  const texts = new Map(contents.map(({ hash, text }) => [hash, text]));
  return new Map(tree.map(({ path, hash }) => [path, texts.get(hash) ?? ""]));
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
