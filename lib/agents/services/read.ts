import { authorize, type Actor } from "@/lib/access/actor";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace, type Db, type InWorkspace } from "@/lib/platform/db/workspace";
import { isId } from "@/lib/platform/ids";
import type { Page } from "@/lib/platform/schema";
import { describeSets } from "../version-sets/describe";
import { loadFacts, type Facts } from "../version-sets/facts";
import type { VersionSet } from "../version-sets/schema";
import { unknownSet } from "../version-sets/store";
import { healthOf } from "./health";
import type { Service, ServiceQuery } from "./schema";
import { findService, findServices, policiesOf, settingsOf, type ServiceRow } from "./store";

export async function listServices(actor: Actor, { tag, agent_id, ...page }: ServiceQuery): Promise<Page<Service>> {
  authorize(actor, "agent.read");
  if (agent_id && !isId(agent_id)) return { data: [], next_cursor: null };
  const { where, ...order } = newestFirst(actor, page);
  const filter = { ...where, agentId: agent_id, tags: tag ? { has: tag } : undefined };

  return inWorkspace(actor, async (db) => {
    const rows = await findServices(db, { where: filter, ...order });
    const facts = await loadFacts(db, actor, rows);
    return toPage(rows, page, (row) => present(row, facts));
  });
}

export async function getService(actor: Actor, id: string): Promise<Service> {
  authorize(actor, "agent.read");
  return inWorkspace(actor, (db) => readService(db, actor, id));
}

export async function getVersionSet(actor: Actor, serviceId: string, name: string): Promise<VersionSet> {
  const { version_sets } = await getService(actor, serviceId);
  const set = version_sets.find((candidate) => candidate.name === name);
  if (!set) throw unknownSet(name, version_sets);
  return set;
}

export async function readService(db: Db, where: InWorkspace, id: string): Promise<Service> {
  const service = await findService(db, where, id);
  return present(service, await loadFacts(db, where, [service]));
}

function present(service: ServiceRow, facts: Facts): Service {
  const sets = describeSets(service, facts);
  const policies = policiesOf(service);
  return {
    id: service.id,
    ...settingsOf(service),
    agent_id: service.agentId,
    agent_name: service.agent.name,
    graph_name: facts.graphs.find(({ id }) => id === service.graphId)?.name ?? null,
    policies,
    version_sets: sets,
    health: healthOf(sets, { policies, catalogue: facts.catalogue }),
    created_at: service.createdAt.toISOString(),
  };
}
