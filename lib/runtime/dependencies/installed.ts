import { existsSync } from "node:fs";
import type { Language } from "@/lib/agents/code-tools/schema";
import { prepared } from "@/lib/platform/db/prepared";
import { inWorkspace, type InWorkspace } from "@/lib/platform/db/workspace";
import { installAbility } from "./ability";
import { installFolder, removeInstalls } from "./folders";
import { install } from "./install";
import { ECOSYSTEM_OF, type Dependency, type Ecosystem } from "./schema";

const RETRY_MS = 60_000;

export interface Installed {
  id: string;
  name: string;
  folder: string;
}

export interface Packages {
  installed: Installed[];
  /** Those that are approved and cannot be used: why not, by name. */
  held: Map<string, string>;
  /** Why this server has no packages at all. */
  unavailable?: string;
}

type Approved = Pick<Dependency, "id" | "name" | "status">;

const selectApproved = prepared<Approved>(
  "SELECT id, name, status FROM dependencies WHERE workspace_id = $1 AND ecosystem = $2 ORDER BY id",
);

/** What a workspace's tools may import at this moment. What this replica lacks is installed first. */
export async function packagesFor(where: InWorkspace, language: Language): Promise<Packages> {
  const ecosystem = ECOSYSTEM_OF[language];
  const { available, detail } = await installAbility(ecosystem);
  const packages: Packages = { installed: [], held: new Map() };
  if (!available) return { ...packages, unavailable: detail };

  for (const { id, name, status } of await selectApproved(where, where.workspaceId, ecosystem)) {
    const found = { id, name, folder: installFolder(where, id, detail) };
    const fault = status === "ready" ? await ensureInstalled(where, ecosystem, found) : REASONS[status];
    if (fault) packages.held.set(name, fault);
    else packages.installed.push(found);
  }
  return packages;
}

const REASONS = {
  installing: "is still being installed. Try again shortly.",
  failed: "could not be installed. Settings → Code has the log.",
};

/** By folder. A failure stays a while, so that a registry that is down does not slow every call. */
const repeats = new Map<string, Promise<string | undefined>>();

function ensureInstalled(
  where: InWorkspace,
  ecosystem: Ecosystem,
  found: Installed,
): Promise<string | undefined> | undefined {
  const { folder } = found;
  if (existsSync(folder)) return undefined;
  if (!repeats.has(folder)) {
    const forget = () => void setTimeout(() => repeats.delete(folder), existsSync(folder) ? 0 : RETRY_MS).unref();
    repeats.set(folder, repeatInstall(where, ecosystem, found).finally(forget));
  }
  return repeats.get(folder);
}

/** Gives the reason, if it fails. */
async function repeatInstall(
  where: InWorkspace,
  ecosystem: Ecosystem,
  { id, folder }: Installed,
): Promise<string | undefined> {
  const rows = await inWorkspace(where, (db) => db.dependency.findMany({ where: { workspaceId: where.workspaceId } }));
  // Those that were revoked on another replica. A later id may be one that is being installed just now.
  await removeInstalls(where, (other) => other < id && !rows.some((row) => row.id === other));
  const row = rows.find((candidate) => candidate.id === id);
  if (!row) return "has just been revoked.";
  const { status, log } = await install({ ...row, ecosystem, neighbours: [], folder });
  return status === "failed" ? `could not be installed on this replica: ${log.split("\n").at(-1)}` : undefined;
}
