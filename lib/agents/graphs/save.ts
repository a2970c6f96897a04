import { authorize, type Actor } from "@/lib/access/actor";
import type { Graph as GraphRow } from "@/lib/platform/db/generated/client";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import { normalizeText } from "@/lib/platform/intake/text";
import { GRAPH_PATH } from "../files/kinds";
import { problemsOf } from "../files/problems";
import type { Graph, GraphCheck, GraphEdit, NewGraph } from "./api-schema";
import { parseGraph } from "./parse";
import { findGraph, presentGraph } from "./read";
import { addGraphVersion } from "./store";

export function checkGraph(actor: Actor, content: string): GraphCheck {
  authorize(actor, "agent.read");
  return { problems: problemsOf(GRAPH_PATH, () => parseGraph(GRAPH_PATH, normalizeText(content))) };
}

export function createGraph(actor: Actor, { name, content }: NewGraph): Promise<Graph> {
  authorize(actor, "agent.write");
  return inWorkspace(actor, async (db) => {
    const graph = await db.graph.create({
      data: { id: newId(), workspaceId: actor.workspaceId, name, latestVersion: 0 },
    });
    const latestVersion = await addGraphVersion(db, actor, graph, { text: normalizeText(content), summary: "Created" });
    return presentGraph({ ...graph, latestVersion });
  });
}

export function saveGraph(actor: Actor, id: string, edit: GraphEdit): Promise<{ version: number }> {
  return changeGraph(actor, id, async (db, graph) => {
    const { content, base_version = graph.latestVersion, summary = "Edited" } = edit;
    if (base_version !== graph.latestVersion) {
      const message = `You edited version ${base_version} of ${graph.name}, but its latest is ${graph.latestVersion}. Read that one, and save again.`;
      throw new Refusal("conflict", "version_conflict", message, { latest_version: graph.latestVersion });
    }
    return { version: await addGraphVersion(db, actor, graph, { text: normalizeText(content), summary }) };
  });
}

export function renameGraph(actor: Actor, id: string, name: string): Promise<Graph> {
  return changeGraph(actor, id, async (db) => presentGraph(await db.graph.update({ where: { id }, data: { name } })));
}

export function deleteGraph(actor: Actor, id: string): Promise<void> {
  return changeGraph(actor, id, async (db, graph) => {
    const where = { OR: [{ graphId: id }, { versionSets: { some: { graphId: id } } }] };
    const users = (await db.service.findMany({ where })).map(({ name }) => name);
    if (users.length > 0) {
      const message = `${graph.name} is used by ${users.join(", ")}. Take it off those services and their version sets first.`;
      throw new Refusal("conflict", "graph_in_use", message);
    }
    await db.graph.delete({ where: { id } });
  });
}

/** Changes to one stand-alone graph take turns. */
function changeGraph<Result>(
  actor: Actor,
  id: string,
  change: (db: Db, graph: GraphRow) => Promise<Result>,
): Promise<Result> {
  authorize(actor, "agent.write");
  return inWorkspace(actor, async (db) => {
    await db.$executeRaw`SELECT FROM graphs WHERE id = ${id}::uuid FOR UPDATE`;
    const graph = await findGraph(db, actor, id);
    if (graph.agentId) {
      const message = `This graph is the ${GRAPH_PATH} of the agent ${graph.name}. Change it among that agent's files.`;
      throw new Refusal("conflict", "graph_in_agent", message, { agent_id: graph.agentId });
    }
    return change(db, graph);
  });
}
