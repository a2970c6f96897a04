import type { Server } from "../api/client";
import { memo } from "../folder/own-files";

/** The environment's name for the instance that `dev` runs for a folder. */
export const LOCAL = "local";

export interface InstanceRecord {
  key: string;
  /** Only the port is kept, so that no file in a folder can send the CLI to another machine. */
  port: number;
  /** Absent once it has stopped. */
  pid?: number;
}

export const instances = memo<InstanceRecord>("instance.json");

export function runningInstance(root: string): Server | undefined {
  const record = instances.get(root, LOCAL);
  if (!record?.pid || !isAlive(record.pid)) return undefined;
  return { url: `http://127.0.0.1:${Number(record.port)}`, key: record.key };
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
