import type { ModelAccess } from "@/lib/models/language/resolve";
import type { Behavior, Graph } from "@/lib/platform/db/generated/client";
import type { Db, InWorkspace } from "@/lib/platform/db/workspace";
import { isId } from "@/lib/platform/ids";
import { FILE_KINDS } from "../files/kinds";
import type { ModelRoles } from "../files/schema";
import { loadModelAccess } from "../models/access";
import { loadCatalogue } from "../services/catalogue/manage";
import type { CatalogueEntry } from "../services/catalogue/schema";
import type { ServiceRow } from "../services/store";
import type { Pins } from "./schema";
import { pinsOf } from "./store";

interface AgentVersionFacts {
  agentId: string;
  number: number;
  graphVersion: number | null;
  models: ModelRoles;
}

/** All that version sets refer to. With these, what a set serves and which rules it breaks are pure functions. */
export interface Facts {
  agentVersions: AgentVersionFacts[];
  graphs: Graph[];
  /** In order of name. */
  behaviors: Behavior[];
  modelAccess: ModelAccess;
  catalogue: CatalogueEntry[];
}

/** The same few queries for any number of services. `proposed` is a set that is not stored yet. */
export async function loadFacts(db: Db, where: InWorkspace, services: ServiceRow[], proposed?: Pins): Promise<Facts> {
  const { workspaceId } = where;
  const sets = services.flatMap((service) =>
    [...service.versionSets.map(pinsOf), ...(proposed ? [proposed] : [])].map((pins) => ({ service, pins })),
  );
  const versions = sets.map(({ service, pins }) => ({
    agentId: service.agentId,
    number: pins.agent_version ?? service.agent.latestVersion,
  }));
  const agentIds = services.map(({ agentId }) => agentId);
  const graphIds = idsAmong(sets.flatMap(({ service, pins }) => [service.graphId, pins.graph_id]));
  const behaviorIds = idsAmong([
    ...services.flatMap((service) => service.behaviorIds),
    ...sets.flatMap(({ pins }) => Object.keys(pins.behaviors ?? {})),
  ]);

  return {
    // Before the graphs, so that a save which lands in between cannot name a graph version that they lack.
    agentVersions: await loadAgentVersions(db, versions),
    graphs: await db.graph.findMany({
      where: { workspaceId, OR: [{ id: { in: graphIds } }, { agentId: { in: agentIds } }] },
    }),
    behaviors: await db.behavior.findMany({
      where: { workspaceId, id: { in: behaviorIds } },
      orderBy: [{ name: "asc" }, { id: "asc" }],
    }),
    modelAccess: await loadModelAccess(db, where),
    catalogue: (await loadCatalogue(db, where)).entries,
  };
}

function idsAmong(values: (string | null)[]): string[] {
  return [...new Set(values)].filter((value): value is string => value !== null && isId(value));
}

type ManifestRow = Omit<AgentVersionFacts, "models"> & { path: string; text: string };

/** Reads each version's manifest and no other file. The last by path wins, as when the whole tree is parsed. */
async function loadAgentVersions(db: Db, wanted: { agentId: string; number: number }[]): Promise<AgentVersionFacts[]> {
  const rows = await db.$queryRaw<ManifestRow[]>`
    SELECT version.agent_id AS "agentId", version.number, version.graph_version AS "graphVersion", file.path, content.text
    FROM (SELECT DISTINCT * FROM jsonb_to_recordset(${JSON.stringify(wanted)}::jsonb) AS w("agentId" uuid, number int)) wanted
    JOIN agent_versions version ON version.agent_id = wanted."agentId" AND version.number = wanted.number
    CROSS JOIN LATERAL (
      SELECT * FROM jsonb_to_recordset(version.tree) AS f(path text, hash text)
      WHERE path ~ ${FILE_KINDS.manifest.paths.source} ORDER BY path DESC LIMIT 1
    ) file
    JOIN contents content ON content.workspace_id = version.workspace_id AND content.hash = file.hash`;
  return rows.map(({ path, text, ...version }) => ({
    ...version,
    models: FILE_KINDS.manifest.parse(path, text).models,
  }));
}
