import { z } from "zod";
import { route } from "@/lib/access/route";
import { ScopeId } from "@/lib/access/schema";
import { AtVersion } from "@/lib/agents/versions/schema";
import { ById, Id } from "@/lib/platform/schema";
import { listTools } from "./list";
import { testTool } from "./run";
import { AgentTools, ToolTest, ToolTestReport } from "./schema";

const tag = "Tools";

export const toolTesterRoutes = [
  route(
    {
      method: "get",
      path: "/agents/{id}/tools",
      tag,
      summary: "List an agent's tools",
      description: "Those of every kind. Its MCP servers are asked for theirs.",
      params: ById,
      query: AtVersion.extend({ scope_id: ScopeId.optional().describe("For servers that take a `scope:` secret.") }),
      reply: AgentTools,
    },
    ({ actor, params, query }) => listTools(actor, params.id, query),
  ),
  route(
    {
      method: "post",
      path: "/agents/{id}/tools/{tool}/test",
      tag,
      summary: "Test a tool",
      description: "Makes one call, under all of the agent's rules, with no conversation. For admins and owners.",
      params: z.object({ id: Id, tool: z.string() }),
      body: ToolTest,
      reply: ToolTestReport,
    },
    ({ actor, params, body }) => testTool(actor, params.id, params.tool, body),
  ),
];
