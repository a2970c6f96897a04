import { route } from "@/lib/access/route";
import { ById, pageOf, PageQuery } from "@/lib/platform/schema";
import { getAgent, getFile, listAgents, listVersions } from "./read";
import { deleteAgent, deleteFile, saveFile } from "./save";
import { Agent, AgentFile, AgentSummary, AgentVersion, AtVersion, ByFile, FileContent, Saved } from "./schema";

const tag = "Agents";
const filePath = "/agents/{id}/files/{path}";

export const agentRoutes = [
  route(
    { method: "get", path: "/agents", tag, summary: "List agents", query: PageQuery, reply: pageOf(AgentSummary) },
    ({ actor, query }) => listAgents(actor, query),
  ),
  route(
    { method: "get", path: "/agents/{id}", tag, summary: "Get an agent", params: ById, query: AtVersion, reply: Agent },
    ({ actor, params, query }) => getAgent(actor, params.id, query.version),
  ),
  route(
    {
      method: "delete",
      path: "/agents/{id}",
      tag,
      summary: "Delete an agent",
      description: "Its versions and its service go with it. Its conversations stay.",
      params: ById,
    },
    ({ actor, params }) => deleteAgent(actor, params.id),
  ),
  route(
    {
      method: "get",
      path: "/agents/{id}/versions",
      tag,
      summary: "List an agent's versions",
      params: ById,
      query: PageQuery,
      reply: pageOf(AgentVersion),
    },
    ({ actor, params, query }) => listVersions(actor, params.id, query),
  ),
  route(
    { method: "get", path: filePath, tag, summary: "Read a file", params: ByFile, query: AtVersion, reply: AgentFile },
    ({ actor, params, query }) => getFile(actor, params.id, params.path, query.version),
  ),
  route(
    {
      method: "put",
      path: filePath,
      tag,
      summary: "Save a file",
      description: "Makes a new version. A file with a fault gets 422, naming its line, and changes nothing.",
      params: ByFile,
      body: FileContent,
      reply: Saved,
    },
    ({ actor, params, body }) => saveFile(actor, params.id, params.path, body.content),
  ),
  route(
    { method: "delete", path: filePath, tag, summary: "Delete a file", params: ByFile, reply: Saved },
    ({ actor, params }) => deleteFile(actor, params.id, params.path),
  ),
];
