import type { BehaviorVersion } from "@/lib/agents/behaviors/schema";
import type { GraphVersionSummary } from "@/lib/agents/graphs/api-schema";
import type { AgentVersion } from "@/lib/agents/versions/schema";
import { find } from "../api/find";
import { sibling, type Session } from "../environments/connect";
import { bold, dim, excerpt, localTime, NONE, type Text } from "../terminal/text";

interface Versions {
  agent: AgentVersion;
  graph: GraphVersionSummary;
  behavior: BehaviorVersion;
}
export type AssetKind = keyof Versions;

export const COMMAND_NAMES: Record<AssetKind, string> = {
  agent: "agent",
  graph: "context-graph",
  behavior: "behavior",
};

const COLUMNS: { [Kind in AssetKind]: Record<string, (version: Versions[Kind]) => Text> } = {
  agent: { Graph: ({ graph_version }) => graph_version ?? NONE, Summary: ({ summary }) => excerpt(summary) },
  graph: { States: ({ state_count }) => state_count, Summary: ({ summary }) => excerpt(summary) },
  behavior: { Triggers: ({ triggers }) => triggers.length, Actions: ({ actions }) => actions.length },
};

export interface ListOptions {
  newestFirst?: boolean;
  limit?: number;
}

export async function listVersions<Kind extends AssetKind>(
  session: Session,
  kind: Kind,
  nameOrId: string,
  { newestFirst, limit }: ListOptions,
): Promise<void> {
  const { api, out } = session;
  const { id, name, latest_version } = await find(api, kind, nameOrId);
  const newest = await api.list<Versions[Kind]>(`/${kind}s/${id}/versions`, {}, newestFirst ? limit : undefined);
  const versions = newestFirst ? newest : newest.reverse().slice(0, limit);

  out.json({ id, name, latest_version, versions });
  out.line(`Versions of the ${kind} `, bold(name), dim(` (${id})`), "\n");
  const columns: Record<string, (version: Versions[Kind]) => Text> = COLUMNS[kind];
  const rows = versions.map((version) => [
    bold(version.version),
    localTime(version.created_at),
    excerpt(version.author, 30),
    ...Object.values(columns).map((cell) => cell(version)),
  ]);
  out.table(["Version", "Created", "Author", ...Object.keys(columns)], rows);
  out.hints([
    "See the latest",
    sibling(session, "asset", COMMAND_NAMES[kind], "version-show", nameOrId, latest_version),
  ]);
}
