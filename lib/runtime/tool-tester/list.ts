import { authorize, type Actor } from "@/lib/access/actor";
import { agentTools } from "../engine/agent-tools";
import { gatherTools } from "../engine/gather-tools";
import { dryTurn, type Trial } from "../preview/dry-turn";
import type { AgentTools } from "./schema";

export async function listTools(actor: Actor, agentId: string, trial: Trial): Promise<AgentTools> {
  // A scope's own credentials are used to ask its servers.
  authorize(actor, trial.scope_id ? "tool.test" : "agent.read");
  const turn = await dryTurn(actor, agentId, trial);
  await gatherTools(turn, new AbortController().signal);
  return {
    version: turn.deployment.agentVersion,
    tools: agentTools(turn).map(({ name, kind, description = "", parameters, writes }) => {
      return { name, kind, description, parameters, writes };
    }),
    unavailable: turn.log.events.flatMap((event) =>
      event.type === "tools.unavailable" ? { source: event.source, message: event.message } : [],
    ),
  };
}
