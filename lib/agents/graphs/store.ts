import { LRUCache } from "lru-cache";
import type { Actor } from "@/lib/access/actor";
import { inWorkspace, type Db, type InWorkspace } from "@/lib/platform/db/workspace";
import { newId } from "@/lib/platform/ids";
import { GRAPH_PATH } from "../files/kinds";
import { parseGraph } from "./parse";
import type { GraphDefinition } from "./schema";

interface OwnGraph {
  agentId: string;
  name: string;
  text: string | undefined;
  summary: string;
}

/** Numbers the graph.yaml of a new agent version: anew if it has changed. Null if the tree holds none. */
export async function keepOwnGraph(
  db: Db,
  actor: Actor,
  { agentId, name, text, summary }: OwnGraph,
): Promise<number | null> {
  if (text === undefined) return null;
  const graph = await db.graph.upsert({
    where: { agentId },
    create: { id: newId(), workspaceId: actor.workspaceId, agentId, name, latestVersion: 0 },
    update: { name },
  });
  return addGraphVersion(db, actor, graph, { text, summary });
}

/** The caller holds the graph's row. The same text again makes no new version. */
export async function addGraphVersion(
  db: Db,
  { workspaceId, name: author }: Actor,
  { id: graphId, latestVersion }: { id: string; latestVersion: number },
  { text, summary }: { text: string; summary: string },
): Promise<number> {
  if (await db.graphVersion.count({ where: { graphId, number: latestVersion, text } })) return latestVersion;

  const number = latestVersion + 1;
  const stateCount = parseGraph(GRAPH_PATH, text).states.length;
  await db.graphVersion.create({
    data: { id: newId(), workspaceId, graphId, number, text, stateCount, summary, author },
  });
  await db.graph.update({ where: { id: graphId }, data: { latestVersion: number } });
  return number;
}

const definitions = new LRUCache<string, GraphDefinition, InWorkspace>({
  max: 2000,
  maxSize: 16 * 1024 * 1024,
  ignoreFetchAbort: true,
  async fetchMethod(id, _stale, { context, options }) {
    const where = { id, workspaceId: context.workspaceId };
    const { text } = await inWorkspace(context, (db) => db.graphVersion.findUniqueOrThrow({ where }));
    options.size = text.length;
    return parseGraph(GRAPH_PATH, text);
  },
});

export function graphDefinitionOf(where: InWorkspace, versionId: string): Promise<GraphDefinition> {
  return definitions.forceFetch(versionId, { context: where });
}
