import { route } from "@/lib/access/route";
import { ById, pageOf, PageQuery } from "@/lib/platform/schema";
import { listVersions } from "./read";
import { diffVersions } from "./read-files";
import { restoreVersion, saveVersion } from "./save";
import { AgentDiff, AgentVersion, DiffRange, Restore, SavedVersion, Validation, VersionEdit } from "./schema";
import { validateEdit } from "./validate";

const ofAgent = { tag: "Agents", params: ById };

export const versionRoutes = [
  route(
    {
      ...ofAgent,
      method: "get",
      path: "/agents/{id}/versions",
      summary: "List an agent's versions",
      query: PageQuery,
      reply: pageOf(AgentVersion),
    },
    ({ actor, params, query }) => listVersions(actor, params.id, query),
  ),
  route(
    {
      ...ofAgent,
      method: "post",
      path: "/agents/{id}/versions",
      summary: "Save several files",
      description: "Makes one version of them all, or none: one fault gets 422, and no change makes no version.",
      body: VersionEdit,
      holdsFiles: true,
      reply: SavedVersion,
    },
    ({ actor, params, body }) => saveVersion(actor, params.id, body),
  ),
  route(
    {
      ...ofAgent,
      method: "post",
      path: "/agents/{id}/validate",
      summary: "Check files without saving",
      description: "Lists what would keep them from being saved, laid over `base_version` or else the latest.",
      body: VersionEdit,
      holdsFiles: true,
      reply: Validation,
    },
    async ({ actor, params, body }) => ({ problems: await validateEdit(actor, params.id, body) }),
  ),
  route(
    {
      ...ofAgent,
      method: "get",
      path: "/agents/{id}/diff",
      summary: "Compare two versions",
      query: DiffRange,
      reply: AgentDiff,
    },
    ({ actor, params, query }) => diffVersions(actor, params.id, query),
  ),
  route(
    {
      ...ofAgent,
      method: "post",
      path: "/agents/{id}/restore",
      summary: "Restore a version",
      description: "Its files become a new version. Those between stay in the history.",
      body: Restore,
      reply: SavedVersion,
    },
    ({ actor, params, body }) => restoreVersion(actor, params.id, body),
  ),
];
