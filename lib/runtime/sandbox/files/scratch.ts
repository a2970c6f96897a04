import { randomBytes } from "node:crypto";
import { chmod, mkdir, mkdtemp, readdir, realpath } from "node:fs/promises";
import { hostname } from "node:os";
import path from "node:path";
import { codeOf } from "@/lib/platform/errors";
import { logError } from "@/lib/platform/log";
import { settings } from "@/lib/platform/settings";
import { removeFolder } from "./host-folder";

/** A server in a container has the same pid after every restart, so the pid alone does not tell whose a folder is. */
const OWN_PREFIX = `${process.pid}-${randomBytes(4).toString("hex")}-`;

const swept = new Set<string>();

/** In the data directory, since the system's /tmp may be memory. The first also clears what a crash left. */
export async function makeScratch(): Promise<string> {
  const parent = path.join(settings().SWITCHBOARD_DATA_DIR, "sandbox-scratch", hostname());
  await mkdir(parent, { recursive: true, mode: 0o700 });
  if (!swept.has(parent)) {
    swept.add(parent);
    sweep(parent).catch((error: unknown) => logError("Clearing old sandbox folders", error));
  }
  const scratch = await mkdtemp(path.join(parent, OWN_PREFIX));
  await chmod(scratch, 0o755);
  return realpath(scratch);
}

async function sweep(parent: string): Promise<void> {
  for (const name of await readdir(parent)) {
    const pid = Number.parseInt(name);
    const isInUse = pid === process.pid ? name.startsWith(OWN_PREFIX) : isAlive(pid);
    if (!isInUse) await removeFolder(path.join(parent, name));
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== "ESRCH";
  }
}
