import type { Actor } from "@/lib/access/actor";
import { loadModelAccess } from "@/lib/agents/models/access";
import type { Deployment } from "@/lib/agents/services/resolve";
import { EDGE } from "@/lib/agents/services/schema";
import { findVersion } from "@/lib/agents/versions/find";
import { definitionOf } from "@/lib/agents/versions/store";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { newId } from "@/lib/platform/ids";
import { TurnLog } from "../conversations/turn-log";
import type { OpenTurn } from "../engine/turn";

const NO_ID = "";

/** On which version, and for whom, an agent is tried. */
export interface Trial {
  version?: number;
  scope_id?: string;
  context?: Record<string, unknown>;
  dry_run?: boolean;
}

class UnwrittenLog extends TurnLog {
  override async flush(): Promise<void> {}
}

/** A first turn on an agent's own files, with no service behind it. Its log is never written. */
export async function dryTurn(actor: Actor, agentId: string, trial: Trial): Promise<OpenTurn> {
  const { workspaceId } = actor;
  const { scope_id: scopeId = null, context = {}, dry_run: isDryRun = true } = trial;
  const { version, workspace, models } = await inWorkspace(actor, async (db) => ({
    version: await findVersion(db, actor, agentId, trial.version),
    workspace: await db.workspace.findUniqueOrThrow({ where: { id: workspaceId } }),
    models: await loadModelAccess(db, actor),
  }));
  const agent = await definitionOf(actor, version.id);
  const graphVersion = version.graphVersion ?? 0;
  const served = { serviceId: NO_ID, versionSet: EDGE };

  const deployment: Deployment = {
    ...served,
    isActive: true,
    agentId,
    agentVersion: version.number,
    agent,
    graph: agent.graph && { id: NO_ID, version: graphVersion, definition: agent.graph },
    behaviors: [],
    modelRoles: agent.manifest.models,
    pins: { agent_version: version.number, graph_id: null, graph_version: graphVersion, behaviors: {}, models: null },
    workspaceName: workspace.name,
    models,
  };
  return {
    deployment,
    opening: { ...served, scopeId, traffic: "playground", title: "", context, templateVars: {} },
    log: new UnwrittenLog({ workspaceId, conversationId: newId(), turnId: newId() }, 0, []),
    restartable: false,
    trial: { isDryRun },
  };
}
