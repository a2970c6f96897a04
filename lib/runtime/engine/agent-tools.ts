import type { ToolSpec } from "@/lib/agents/files/tool-schema";
import { toolFor, toolForSpec } from "../tools/declared";
import type { Tool } from "../tools/tool";
import { subAgentTool } from "./sub-agent";
import type { OpenTurn } from "./turn";

/** The manifest's tools, those that the agent's files call for, and one for each sub-agent. */
export function agentTools(turn: OpenTurn): Tool[] {
  const { manifest, subAgents } = turn.deployment.agent;
  const declared = withoutRepeats([...manifest.tools.map(toolFor), ...(turn.gathered ?? [])]);
  return [...declared, ...subAgents.map((subAgent) => subAgentTool(turn, subAgent, declared))];
}

export function toolsFor(turn: OpenTurn, specs: ToolSpec[], known = agentTools(turn)): Tool[] {
  return withoutRepeats(specs.map((spec) => toolForSpec(spec, known)));
}

/** Providers refuse two tools of one name. The later one wins. */
export function withoutRepeats(tools: Tool[]): Tool[] {
  return [...new Map(tools.map((tool) => [tool.name, tool])).values()];
}
