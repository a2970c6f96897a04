import { authorize, type Actor } from "@/lib/access/actor";
import { effectiveModel } from "@/lib/models/language/resolve";
import type { Agent as AgentRow, AgentVersion as VersionRow } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import type { Page, PageQuery } from "@/lib/platform/schema";
import { parseAgent } from "../files/definition";
import { toolName } from "../files/tool-schema";
import { loadModelAccess } from "../models/access";
import type { Agent, AgentFile, AgentSummary, AgentVersion } from "./schema";
import { filesOf } from "./store";

type AgentWithService = AgentRow & { services: { id: string }[] };

const include = { services: { select: { id: true }, orderBy: { id: "asc" }, take: 1 } } as const;

export async function listAgents(actor: Actor, page: PageQuery): Promise<Page<AgentSummary>> {
  authorize(actor, "agent.read");
  const rows = await inWorkspace(actor, (db) => db.agent.findMany({ ...newestFirst(actor, page), include }));
  return toPage(rows, page, summarize);
}

export async function getAgent(actor: Actor, id: string, number?: number): Promise<Agent> {
  authorize(actor, "agent.read");
  return inWorkspace(actor, async (db) => {
    const version = await findVersion(db, actor, id, number);
    const files = await filesOf(db, version);
    const { manifest } = parseAgent(files);
    return {
      ...summarize(version.agent),
      version: version.number,
      model: effectiveModel(manifest.models.main, await loadModelAccess(db, actor)),
      tools: manifest.tools.map(toolName),
      starters: manifest.starters,
      requires_scope: manifest.scope.requireScope,
      files: [...files.keys()].sort().map((path) => ({ path, size: Buffer.byteLength(files.get(path) ?? "") })),
    };
  });
}

export async function getFile(actor: Actor, id: string, path: string, number?: number): Promise<AgentFile> {
  authorize(actor, "agent.read");
  return inWorkspace(actor, async (db) => {
    const version = await findVersion(db, actor, id, number);
    const content = (await filesOf(db, version, path)).get(path);
    if (content === undefined) throw notFound("file", path);
    return { path, content, version: version.number };
  });
}

export async function listVersions(actor: Actor, agentId: string, page: PageQuery): Promise<Page<AgentVersion>> {
  authorize(actor, "agent.read");
  const { where, ...order } = newestFirst(actor, page);
  const rows = await inWorkspace(actor, async (db) => {
    await findAgent(db, actor, agentId);
    return db.agentVersion.findMany({ where: { ...where, agentId }, ...order, omit: { tree: true } });
  });
  return toPage(rows, page, ({ id, number, summary, author, createdAt }) => ({
    id,
    version: number,
    summary,
    author,
    created_at: createdAt.toISOString(),
  }));
}

/** The given version of an agent, or else its latest. */
export async function findVersion(
  db: Db,
  actor: Actor,
  agentId: string,
  wanted?: number,
): Promise<VersionRow & { agent: AgentWithService }> {
  const agent = await findAgent(db, actor, agentId);
  const number = wanted ?? agent.latestVersion;
  const version = await db.agentVersion.findUnique({ where: { agentId_number: { agentId, number } } });
  if (!version) throw notFound(`version of ${agent.name} numbered`, String(number));
  return { ...version, agent };
}

async function findAgent(db: Db, { workspaceId }: Actor, id: string): Promise<AgentWithService> {
  const agent = await db.agent.findUnique({ where: { id, workspaceId }, include });
  if (!agent) throw notFound("agent", id);
  return agent;
}

function summarize(agent: AgentWithService): AgentSummary {
  return {
    id: agent.id,
    name: agent.name,
    description: agent.description,
    latest_version: agent.latestVersion,
    service_id: agent.services[0]?.id ?? null,
    created_at: agent.createdAt.toISOString(),
    updated_at: agent.updatedAt.toISOString(),
  };
}
