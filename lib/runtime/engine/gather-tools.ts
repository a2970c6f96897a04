import { unknownToSandbox } from "../sandboxed/tools/unknown";
import { TOOL_SOURCES } from "../tools/sources";
import type { Tool } from "../tools/tool";
import { secretsOf, toolSettingOf } from "./tool-setting";
import type { OpenTurn } from "./turn";

/** Finds the tools that the agent's files call for, once for the turn. */
export async function gatherTools(turn: OpenTurn, signal: AbortSignal): Promise<void> {
  if (turn.gathered) return;
  const setting = toolSettingOf(turn);
  const toolkits = await Promise.all(TOOL_SOURCES.map((source) => source(setting, signal)));
  turn.gathered = toolkits.flatMap(({ tools }) => tools).map((tool) => withoutSecrets(turn, tool));
  if (signal.aborted) return;
  const failed = toolkits.flatMap(({ unavailable = [] }) => unavailable);
  for (const { source, message } of [...failed, ...unknownToSandbox(setting.agent.manifest, turn.gathered)]) {
    turn.log.add({ type: "tools.unavailable", source, message: secretsOf(turn).scrub(message) });
  }
}

/** An MCP server describes its own tools, and may quote the credentials that it was given. */
function withoutSecrets(turn: OpenTurn, tool: Tool): Tool {
  if (tool.kind !== "mcp") return tool;
  const { description, parameters, guidance } = tool;
  return { ...tool, ...secretsOf(turn).scrub({ description, parameters, guidance }) };
}
