import { authorize, type Actor } from "@/lib/access/actor";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import type { Page, PageQuery } from "@/lib/platform/schema";
import type { Service } from "./schema";

const include = { agent: true, versionSets: { orderBy: { name: "asc" } } } as const;

export async function listServices(actor: Actor, page: PageQuery): Promise<Page<Service>> {
  authorize(actor, "agent.read");
  const rows = await inWorkspace(actor, (db) => db.service.findMany({ ...newestFirst(actor, page), include }));
  return toPage(rows, page, present);
}

export async function getService(actor: Actor, id: string): Promise<Service> {
  authorize(actor, "agent.read");
  const where = { id, workspaceId: actor.workspaceId };
  const service = await inWorkspace(actor, (db) => db.service.findUnique({ where, include }));
  if (!service) throw notFound("service", id);
  return present(service);
}

function present(service: Prisma.ServiceGetPayload<{ include: typeof include }>): Service {
  return {
    id: service.id,
    name: service.name,
    agent_id: service.agentId,
    version_sets: service.versionSets.map(({ name, agentVersion }) => ({
      name,
      agent_version: agentVersion,
      serving_version: agentVersion ?? service.agent.latestVersion,
    })),
    created_at: service.createdAt.toISOString(),
  };
}
