import { authorize, type Actor } from "@/lib/access/actor";
import type { CodeTool } from "@/lib/agents/code-tools/read";
import { definitionOf } from "@/lib/agents/versions/store";
import type { TrustedTool } from "@/lib/platform/db/generated/client";
import { badCursor } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import type { Page, PageQuery } from "@/lib/platform/schema";
import type { CodeToolEntry } from "../schema";

interface AgentWithCode {
  id: string;
  name: string;
  version_id: string;
}

/** The code tools in the latest version of every agent. */
export async function listCodeTools(actor: Actor, { limit, cursor = "0" }: PageQuery): Promise<Page<CodeToolEntry>> {
  authorize(actor, "agent.read");
  if (!/^\d+$/.test(cursor)) throw badCursor();
  const { workspaceId } = actor;
  const { agents, trusts } = await inWorkspace(actor, async (db) => ({
    trusts: await db.trustedTool.findMany({ where: { workspaceId }, orderBy: { id: "desc" } }),
    agents: await db.$queryRaw<AgentWithCode[]>`
      SELECT agents.id, agents.name, versions.id AS version_id
      FROM agents JOIN agent_versions versions ON agent_id = agents.id AND number = latest_version
      WHERE agents.workspace_id = ${workspaceId}::uuid AND tree @? '$[*].path ? (@ starts with "tools/")'
      ORDER BY agents.name, agents.id`,
  }));

  const entries: CodeToolEntry[] = [];
  for (const agent of agents) {
    const { code } = await definitionOf(actor, agent.version_id);
    entries.push(...code.tools.map((tool) => presentTool(agent, tool, trusts)));
  }
  const end = Number(cursor) + limit;
  return { data: entries.slice(Number(cursor), end), next_cursor: end < entries.length ? String(end) : null };
}

export function presentTool(agent: { id: string; name: string }, tool: CodeTool, trusts: TrustedTool[]): CodeToolEntry {
  const own = trusts.filter(({ agentId, name }) => agentId === agent.id && name === tool.name);
  const current = own.find(({ hash }) => hash === tool.hash);
  const latest = current ?? own[0];
  const unlessCurrent = latest ? "changed" : "none";
  return {
    agent_id: agent.id,
    agent_name: agent.name,
    name: tool.name,
    language: tool.language,
    handler_path: tool.handlerPath,
    hash: tool.hash,
    dependencies: tool.dependencies,
    trust: current ? "trusted" : unlessCurrent,
    trusted_by: latest?.trustedBy ?? null,
    trusted_at: latest?.createdAt.toISOString() ?? null,
  };
}
