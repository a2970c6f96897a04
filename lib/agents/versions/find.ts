import type { Agent as AgentRow, AgentVersion as VersionRow } from "@/lib/platform/db/generated/client";
import type { Db, InWorkspace } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";

export type AgentWithService = AgentRow & { services: { id: string }[] };
export type FoundVersion = VersionRow & { agent: AgentWithService };

export const WITH_FIRST_SERVICE = { services: { select: { id: true }, orderBy: { id: "asc" }, take: 1 } } as const;

export async function findAgent(db: Db, { workspaceId }: InWorkspace, id: string): Promise<AgentWithService> {
  const agent = await db.agent.findUnique({ where: { id, workspaceId }, include: WITH_FIRST_SERVICE });
  if (!agent) throw notFound("agent", id);
  return agent;
}

/** The given version of an agent, or else its latest. */
export async function findVersion(db: Db, where: InWorkspace, agentId: string, wanted?: number): Promise<FoundVersion> {
  const agent = await findAgent(db, where, agentId);
  const number = wanted ?? agent.latestVersion;
  const version = await db.agentVersion.findUnique({ where: { agentId_number: { agentId, number } } });
  if (!version) throw notFound(`version of ${agent.name} numbered`, String(number));
  return { ...version, agent };
}
