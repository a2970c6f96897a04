import { adminRoute } from "@/lib/access/route";
import { ById, pageOf } from "@/lib/platform/schema";
import { approveCommand, listCommands, refuseCommand } from "./decide";
import { CommandApproval, CommandQuery, McpCommand } from "./schema";

const tag = "MCP commands";

export const mcpCommandRoutes = [
  adminRoute(
    {
      method: "get",
      path: "/admin/mcp-commands",
      tag,
      summary: "List the commands of stdio MCP servers",
      description: "Those of every workspace. One appears when an agent, the tester or a probe first needs it.",
      query: CommandQuery,
      reply: pageOf(McpCommand),
    },
    ({ query }) => listCommands(query),
  ),
  adminRoute(
    {
      method: "post",
      path: "/admin/mcp-commands/{id}/approve",
      tag,
      summary: "Approve a command",
      description: "For one workspace, and for exactly this command line and environment.",
      params: ById,
      body: CommandApproval,
      reply: McpCommand,
    },
    ({ admin, params, body }) => approveCommand(admin, params.id, body.sandbox),
  ),
  adminRoute(
    {
      method: "post",
      path: "/admin/mcp-commands/{id}/refuse",
      tag,
      summary: "Refuse a command, or revoke its approval",
      description: "Its processes are ended, on every replica.",
      params: ById,
      reply: McpCommand,
    },
    ({ admin, params }) => refuseCommand(admin, params.id),
  ),
];
