import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { promisify } from "node:util";
import type { Mount, Sandbox } from "../sandbox/sandbox";

/** The folder, in an installer's sandbox, that code tools are later given. Its settings and credentials lie outside it. */
export const SITE = "site";

export interface Order {
  name: string;
  pin: string | null;
  /** What an earlier install of it settled on, to be repeated exactly. */
  lock: string | null;
  /** The locks of the workspace's other packages of this kind. */
  neighbours: string[];
}

/** How whoever runs the server has set up pip or npm. */
export interface Registry {
  urls: string[];
  env: Record<string, string>;
  /** For the installer's folder, by path. */
  files: Record<string, string>;
  mounts: Mount[];
  credentials: string[];
}

export interface Installer {
  registry(): Promise<Registry>;
  /** Writes what it needs, and gives the line of shell that fills `SITE`. It runs no code of any package. */
  prepare(sandbox: Sandbox, order: Order): Promise<string>;
  finish(sandbox: Sandbox, order: Order): Promise<{ version: string; lock: string }>;
  /** Whether two packages can be imported side by side. */
  agree(lock: string, other: string): boolean;
}

/** Asks the server's own pip or npm for its settings. Nothing of a workspace is in the command. */
export async function askHost(program: string, args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { cwd: homedir(), timeout: 60_000 })).stdout;
}

/** A user's name may be a token too. */
export function credentialsIn(url: string): string[] {
  const { username, password } = new URL(url);
  const secret = password || username;
  return secret ? [secret, decodeURIComponent(secret)] : [];
}
