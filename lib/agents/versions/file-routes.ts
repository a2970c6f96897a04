import { route } from "@/lib/access/route";
import { ById } from "@/lib/platform/schema";
import { getFile, getTree } from "./read-files";
import { deleteFile, saveFile } from "./save";
import { AgentFile, AgentTree, AtVersion, ByFile, FileContent, OnVersion, Saved } from "./schema";

const tag = "Agents";
const ofFile = { path: "/agents/{id}/files/{path}", tag, params: ByFile };

export const fileRoutes = [
  route(
    {
      method: "get",
      path: "/agents/{id}/tree",
      tag,
      summary: "Read all files",
      params: ById,
      query: AtVersion,
      reply: AgentTree,
    },
    ({ actor, params, query }) => getTree(actor, params.id, query.version),
  ),
  route(
    { ...ofFile, method: "get", summary: "Read a file", query: AtVersion, reply: AgentFile },
    ({ actor, params, query }) => getFile(actor, params.id, params.path, query.version),
  ),
  route(
    {
      ...ofFile,
      method: "put",
      summary: "Save a file",
      description: "Makes a new version. A file with a fault gets 422, naming its line, and changes nothing.",
      body: FileContent,
      holdsFiles: true,
      reply: Saved,
    },
    ({ actor, params, body }) => saveFile(actor, params.id, params.path, body),
  ),
  route(
    { ...ofFile, method: "delete", summary: "Delete a file", query: OnVersion, reply: Saved },
    ({ actor, params, query }) => deleteFile(actor, params.id, params.path, query.base_version),
  ),
];
