import { z } from "zod";
import { route } from "@/lib/access/route";
import { Id, pageOf, PageQuery } from "@/lib/platform/schema";
import { CodeStatus, CodeToolEntry, Trust } from "./schema";
import { codeStatus } from "./status";
import { listCodeTools } from "./trust/list";
import { distrustTool, trustTool } from "./trust/manage";

const tag = "Code tools";
const ByTool = z.object({ id: Id, tool: z.string() });

export const codeRoutes = [
  route(
    { method: "get", path: "/code", tag, summary: "See what runs code tools, and their pool", reply: CodeStatus },
    ({ actor }) => codeStatus(actor),
  ),
  route(
    {
      method: "get",
      path: "/code/tools",
      tag,
      summary: "List the code tools of all agents",
      query: PageQuery,
      reply: pageOf(CodeToolEntry),
    },
    ({ actor, query }) => listCodeTools(actor, query),
  ),
  route(
    {
      method: "put",
      path: "/agents/{id}/tools/{tool}/trust",
      tag,
      summary: "Trust a code tool",
      description: "It then runs in the workspace's shared pool, until its files change. For admins and owners.",
      params: ByTool,
      body: Trust,
      reply: CodeToolEntry,
    },
    ({ actor, params, body }) => trustTool(actor, params.id, params.tool, body.hash),
  ),
  route(
    {
      method: "delete",
      path: "/agents/{id}/tools/{tool}/trust",
      tag,
      summary: "Stop trusting a code tool",
      params: ByTool,
    },
    ({ actor, params }) => distrustTool(actor, params.id, params.tool),
  ),
];
