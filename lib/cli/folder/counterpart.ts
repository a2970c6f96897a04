import type { Files } from "@/lib/agents/files/schema";
import type { AgentSummary, AgentTree, FileChange, SavedVersion, VersionEdit } from "@/lib/agents/versions/schema";
import { onlyPaths } from "@/lib/agents/versions/tree";
import { ifFound, type Api } from "../api/client";
import { find, onlyOneNamed } from "../api/find";
import type { Session } from "../environments/connect";
import { refuseFor } from "./check";
import { incomingChanges } from "./compare";
import { links } from "./own-files";
import { readFolder, type Folder } from "./read";

export interface Tree {
  version: number;
  files: Files;
}

/** The agent on the server that a folder stands for. */
export interface Counterpart {
  agent: AgentSummary;
  latest: Tree;
  /** What both held when they were last in step. Undefined if they never were. */
  base: Tree | undefined;
}

interface Wanted {
  /** A name or id that the user gave. It must exist. */
  agent?: string;
  /** The manifest's name, which counts only for a folder that has no agent in this environment yet. */
  name?: string;
}

export async function findCounterpart(
  { api, environment }: Session,
  root: string,
  wanted: Wanted,
): Promise<Counterpart | undefined> {
  const link = links.get(root, environment);
  let agent = wanted.agent === undefined ? undefined : await find(api, "agent", wanted.agent);
  if (link) agent ??= await ifFound(api.get<AgentSummary>(`/agents/${link.agent_id}`));
  if (wanted.name) agent ??= onlyOneNamed(await api.list<AgentSummary>("/agents"), "agent", wanted.name);
  if (!agent) return undefined;

  const latest = await treeOf(api, agent.id);
  if (link?.agent_id !== agent.id) return { agent, latest, base: undefined };
  const base = link.version === latest.version ? latest : await ifFound(treeOf(api, agent.id, link.version));
  return { agent, latest, base };
}

/** The part of a tree that a folder takes part in. */
export function seenFrom(folder: Folder, tree: Tree | undefined): Files {
  return onlyPaths(tree?.files ?? new Map(), folder.syncs);
}

/** What the server has for a folder. Of the folder, which may hold much else, only the agent's paths are read. */
export function incomingTo(root: string, { base, latest }: Counterpart) {
  const folder = readFolder(root, [...latest.files.keys(), ...(base?.files.keys() ?? [])]);
  refuseFor(folder.unreadable);
  return { folder, ...incomingChanges(seenFrom(folder, base), folder.files, seenFrom(folder, latest)) };
}

export async function createAgent({ api, environment }: Session, { root, files }: Folder): Promise<AgentSummary> {
  const body = { files: [...files].map(([path, content]) => ({ path, content })) };
  const agent = await api.send<AgentSummary>("POST", "/agents", { body });
  links.set(root, environment, { agent_id: agent.id, version: agent.latest_version });
  return agent;
}

/** The body of a save. It names the version that it was worked out from, so a save in between makes it a conflict. */
export function editOf({ latest }: Counterpart, changes: FileChange[], files: Files, summary?: string): VersionEdit {
  const edits = changes.map(({ path }) => ({ path, content: files.get(path) ?? null }));
  return { files: edits, base_version: latest.version, summary };
}

export async function saveEdit(session: Session, root: string, agentId: string, edit: VersionEdit): Promise<number> {
  const { version } = await session.api.send<SavedVersion>("POST", `/agents/${agentId}/versions`, { body: edit });
  links.set(root, session.environment, { agent_id: agentId, version });
  return version;
}

async function treeOf(api: Api, agentId: string, version?: number): Promise<Tree> {
  const tree = await api.get<AgentTree>(`/agents/${agentId}/tree`, { version });
  return { version: tree.version, files: new Map(tree.files.map(({ path, content }) => [path, content])) };
}
