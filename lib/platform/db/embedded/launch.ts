import type { IOType, SpawnOptions } from "node:child_process";
import { openSync } from "node:fs";
import path from "node:path";

/** Postgres refuses to run as root, so root runs it as `nobody`. */
export const UNPRIVILEGED_ID = 65534;

export interface Launch {
  program: string;
  args: string[];
  folder: string;
  asRoot: boolean;
}

/** Runs a Postgres program on `folder`/data. */
export function spawnOptions({ folder, asRoot }: Launch, stdio: [IOType, IOType, IOType]): SpawnOptions {
  const env = { ...process.env, LC_ALL: "C", PGDATA: path.join(seenFromPostgres(folder, asRoot), "data") };
  if (!asRoot) return { env, stdio };
  return { env, stdio: [...stdio, openSync(folder, "r")], uid: UNPRIVILEGED_ID, gid: UNPRIVILEGED_ID, cwd: "/" };
}

/** `nobody` gets the folder as an open descriptor, since it may have no right to the folders above. */
export function seenFromPostgres(folder: string, asRoot: boolean): string {
  return asRoot && process.platform === "linux" ? "/proc/self/fd/3" : folder;
}
