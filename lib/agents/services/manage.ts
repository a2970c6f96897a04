import { isDeepStrictEqual } from "node:util";
import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace, type Db, type InWorkspace } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { isId } from "@/lib/platform/ids";
import { upsertSet } from "../version-sets/save";
import { insertService } from "./create";
import { recordChange } from "./history";
import { readService } from "./read";
import { RELEASE, type NewService, type Service, type ServiceEdit } from "./schema";
import { lockService, settingsOf } from "./store";

export async function createService(actor: Actor, { agent_id, release, ...settings }: NewService): Promise<Service> {
  authorize(actor, "service.write");
  return inWorkspace(actor, async (db) => {
    const where = { id: agent_id, workspaceId: actor.workspaceId };
    const agent = isId(agent_id) && (await db.agent.findUnique({ where }));
    if (!agent) throw notFound("agent", agent_id);
    if (settings.graph_id != null) await checkStandsAlone(db, actor, settings.graph_id);

    const id = await insertService(db, actor, { ...columnsOf(settings), name: settings.name, agentId: agent.id });
    if (release) await upsertSet(db, actor, { serviceId: id, name: RELEASE }, release);
    return readService(db, actor, id);
  });
}

/** Sets that new tags forbid go on serving, and show in the service's health. */
export async function updateService(actor: Actor, id: string, edit: ServiceEdit): Promise<Service> {
  authorize(actor, "service.write");
  return inWorkspace(actor, async (db) => {
    const before = settingsOf(await lockService(db, actor, id));
    if (edit.graph_id != null) await checkStandsAlone(db, actor, edit.graph_id);

    const after = settingsOf(await db.service.update({ where: { id }, data: columnsOf(edit) }));
    if (!isDeepStrictEqual(before, after)) await recordChange(db, actor, id, { action: "updated", before, after });
    return readService(db, actor, id);
  });
}

/** Its agent and its conversations stay. */
export async function deleteService(actor: Actor, id: string): Promise<void> {
  authorize(actor, "service.write");
  const where = { id, workspaceId: actor.workspaceId };
  const { count } = await inWorkspace(actor, (db) => db.service.deleteMany({ where }));
  if (count === 0) throw notFound("service", id);
}

function columnsOf({ name, description, tags, is_active, graph_id }: ServiceEdit) {
  return { name, description, tags: tags && [...new Set(tags)], isActive: is_active, graphId: graph_id };
}

async function checkStandsAlone(db: Db, { workspaceId }: InWorkspace, id: string): Promise<void> {
  const graph = isId(id) && (await db.graph.findUnique({ where: { id, workspaceId } }));
  if (!graph) throw notFound("graph", id);
  if (!graph.agentId) return;
  const message = `The graph "${graph.name}" is an agent's own. Link a stand-alone graph, or null for the graph.yaml of this service's agent.`;
  throw new Refusal("invalid", "graph_not_stand_alone", message);
}
