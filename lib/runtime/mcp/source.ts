import { isMcp, type McpConnection } from "@/lib/agents/connections/connection";
import { toolName } from "@/lib/agents/files/tool-schema";
import { within } from "@/lib/platform/within";
import { findingOf } from "../connections/health/classify";
import type { Exchange } from "../connections/transport";
import type { Toolkit, ToolSetting } from "../tools/tool";
import { guidanceFor } from "./guidance";
import { modelNameOf } from "./names";
import { withSession } from "./reach";
import type { Session } from "./session";
import { isOffered, toolOf } from "./tool";

/** OpenAI takes 128 tools in all, and a model chooses badly long before that. */
const MOST_TOOLS = 100;
const RELISTING_MS = 2000;

/** The tools of an agent's MCP servers, which are all asked at once. */
export async function mcpTools(setting: ToolSetting, signal: AbortSignal): Promise<Toolkit> {
  const servers = setting.agent.connections.filter(isMcp);
  const toolkit: Required<Toolkit> = { tools: [], unavailable: [] };
  if (servers.length === 0) return toolkit;

  const answers = await Promise.all(servers.map((connection) => ask({ connection, setting, signal })));
  const taken = new Set(setting.agent.manifest.tools.filter((tool) => typeof tool !== "string").map(toolName));
  for (const { connection, session, fault } of answers) {
    const report = (message: string) => toolkit.unavailable.push({ source: connection.name, message });
    if (!session) {
      report(`The MCP server ${connection.name} is not available. ${fault}`);
      continue;
    }
    const offered = session.tools.filter((tool) => isOffered(connection, tool));
    const room = MOST_TOOLS - toolkit.tools.length;
    const guidance = guidanceFor(connection, session);
    for (const tool of offered.slice(0, room)) {
      const name = modelNameOf(connection.name, tool.name, taken);
      taken.add(name);
      toolkit.tools.push({ ...toolOf(connection, tool, name), guidance });
    }
    if (offered.length > room) {
      const wayOut = `List those that the agent needs under "tools" in ${connection.path}.`;
      report(`${offered.length - room} tools are left out, since an agent gets ${MOST_TOOLS} by MCP. ${wayOut}`);
    }
    const missing = connection.spec.tools?.filter((name) => !session.tools.some((tool) => tool.name === name)) ?? [];
    if (missing.length > 0) report(`${connection.path} asks for tools that the server lacks: ${missing.join(", ")}.`);
  }
  return toolkit;
}

async function ask(
  exchange: Exchange<McpConnection>,
): Promise<{ connection: McpConnection; session?: Session; fault?: string }> {
  const { connection, signal } = exchange;
  try {
    const session = await withSession(exchange, { insist: false }, async (open) => {
      if (open.isListStale()) await within(RELISTING_MS, open.listTools(), signal);
      return open;
    });
    return { connection, session };
  } catch (error) {
    return { connection, fault: findingOf(error).message };
  }
}
