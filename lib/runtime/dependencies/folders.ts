import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import path from "node:path";
import type { InWorkspace } from "@/lib/platform/db/workspace";
import { sha256 } from "@/lib/platform/ids";
import { settings } from "@/lib/platform/settings";
import { removeFolder } from "../sandbox/files/host-folder";

/** A cache, which each replica fills for itself. `runtime` is the version of Python or Node, which binaries depend on. */
export function installFolder(where: InWorkspace, id: string, runtime: string): string {
  return path.join(folderOf(where), `${id}.${sha256(runtime).slice(0, 8)}`);
}

/** Removes this replica's installs of the approvals with some ids. */
export async function removeInstalls(where: InWorkspace, isGone: (id: string) => boolean): Promise<void> {
  const folder = folderOf(where);
  for (const name of existsSync(folder) ? await readdir(folder) : []) {
    if (isGone(name.split(".")[0] ?? "")) await removeFolder(path.join(folder, name));
  }
}

function folderOf({ workspaceId }: InWorkspace): string {
  return path.join(settings().SWITCHBOARD_DATA_DIR, "dependencies", workspaceId);
}
