import { SecretKeeper } from "../privacy/secret-keeper";
import type { ToolSetting } from "../tools/tool";
import type { OpenTurn } from "./turn";

export function secretsOf(turn: OpenTurn): SecretKeeper {
  return (turn.secrets ??= new SecretKeeper(turn.log.place.workspaceId, turn.opening.scopeId));
}

export function toolSettingOf(turn: OpenTurn): ToolSetting {
  const { deployment, opening, log } = turn;
  const { agent, agentId, agentVersion, serviceId } = deployment;
  const proven = Object.entries(opening.context).filter(([key]) => !opening.unproven?.includes(key));
  return {
    workspaceId: log.place.workspaceId,
    agentId,
    agentVersion,
    agent,
    serviceId: serviceId || undefined,
    scopeId: opening.scopeId,
    context: Object.fromEntries(proven),
    timeZone: agent.manifest.timezone,
    resolve: (text) => secretsOf(turn).resolve(text),
    conceal: (value) => secretsOf(turn).conceal(value),
    redact: (value) => log.veil.redact(value),
  };
}
