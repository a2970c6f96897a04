import type { Agent, Prisma, Service, VersionSet } from "@/lib/platform/db/generated/client";
import type { Db, InWorkspace } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import type { Policy, ServiceSettings } from "./schema";

export interface ServiceRow extends Service {
  agent: Agent;
  versionSets: VersionSet[];
  /** Those applied to it. */
  behaviorIds: string[];
}

const POLICY_TAGS: Record<Policy, string[]> = {
  production: ["production"],
  voice: ["voice", "phone"],
  economy: ["economy"],
};

/** One query after another: Prisma would send several includes at once, on a connection that takes one at a time. */
export async function findServices(
  db: Db,
  query: Pick<Prisma.ServiceFindManyArgs, "where" | "orderBy" | "take">,
): Promise<ServiceRow[]> {
  const services = await db.service.findMany({ ...query, include: { agent: true } });
  const where = { serviceId: { in: services.map(({ id }) => id) } };
  const sets = await db.versionSet.findMany({ where });
  const applied = await db.behaviorService.findMany({ where });
  return services.map((service) => ({
    ...service,
    versionSets: sets.filter(({ serviceId }) => serviceId === service.id),
    behaviorIds: applied.filter(({ serviceId }) => serviceId === service.id).map(({ behaviorId }) => behaviorId),
  }));
}

export async function findService(db: Db, { workspaceId }: InWorkspace, id: string): Promise<ServiceRow> {
  const [service] = await findServices(db, { where: { id, workspaceId } });
  if (!service) throw notFound("service", id);
  return service;
}

/** Changes to one service take turns, so that each sees all of the one before. Its turns do not wait. */
export async function lockService(db: Db, where: InWorkspace, id: string): Promise<ServiceRow> {
  await db.$executeRaw`SELECT FROM services WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return findService(db, where, id);
}

export function settingsOf(service: Service): ServiceSettings {
  const { name, description, tags, isActive, graphId } = service;
  return { name, description, tags, is_active: isActive, graph_id: graphId };
}

export function policiesOf({ tags }: { tags: string[] }): Policy[] {
  const policies = Object.keys(POLICY_TAGS) as Policy[];
  return policies.filter((policy) => POLICY_TAGS[policy].some((tag) => tags.includes(tag)));
}
