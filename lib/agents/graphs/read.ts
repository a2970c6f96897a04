import { authorize, type Actor } from "@/lib/access/actor";
import type { Graph as GraphRow, GraphVersion as VersionRow } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import type { Page, PageQuery } from "@/lib/platform/schema";
import type { Graph, GraphVersion, GraphVersionSummary } from "./api-schema";
import { graphDefinitionOf } from "./store";

export async function listGraphs(actor: Actor, page: PageQuery): Promise<Page<Graph>> {
  authorize(actor, "agent.read");
  return toPage(await inWorkspace(actor, (db) => db.graph.findMany(newestFirst(actor, page))), page, presentGraph);
}

export async function getGraph(actor: Actor, id: string): Promise<Graph> {
  authorize(actor, "agent.read");
  return presentGraph(await inWorkspace(actor, (db) => findGraph(db, actor, id)));
}

export async function listGraphVersions(
  actor: Actor,
  graphId: string,
  page: PageQuery,
): Promise<Page<GraphVersionSummary>> {
  authorize(actor, "agent.read");
  const { where, ...order } = newestFirst(actor, page);
  const rows = await inWorkspace(actor, async (db) => {
    await findGraph(db, actor, graphId);
    return db.graphVersion.findMany({ where: { ...where, graphId }, ...order, omit: { text: true } });
  });
  return toPage(rows, page, summarize);
}

export async function getGraphVersion(actor: Actor, graphId: string, number: number): Promise<GraphVersion> {
  authorize(actor, "agent.read");
  const row = await inWorkspace(actor, async (db) => {
    const { name } = await findGraph(db, actor, graphId);
    const version = await db.graphVersion.findUnique({ where: { graphId_number: { graphId, number } } });
    if (!version) throw notFound(`version of the graph ${name} numbered`, String(number));
    return version;
  });
  return { ...summarize(row), content: row.text, definition: await graphDefinitionOf(actor, row.id) };
}

export async function findGraph(db: Db, { workspaceId }: Actor, id: string): Promise<GraphRow> {
  const graph = await db.graph.findUnique({ where: { id, workspaceId } });
  if (!graph) throw notFound("graph", id);
  return graph;
}

export function presentGraph(graph: GraphRow): Graph {
  return {
    id: graph.id,
    name: graph.name,
    agent_id: graph.agentId,
    latest_version: graph.latestVersion,
    created_at: graph.createdAt.toISOString(),
    updated_at: graph.updatedAt.toISOString(),
  };
}

function summarize({
  id,
  number,
  stateCount,
  summary,
  author,
  createdAt,
}: Omit<VersionRow, "text">): GraphVersionSummary {
  return { id, version: number, state_count: stateCount, summary, author, created_at: createdAt.toISOString() };
}
