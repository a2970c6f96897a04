import { homedir } from "node:os";
import path from "node:path";
import { Refusal } from "@/lib/platform/errors";
import type { Server } from "../api/client";
import type { Host } from "../host";
import { readStore, writeStore } from "../json-store";
import { commandLine } from "../terminal/text";

/** What `login` saves when it is given no name, and so what a command uses when it is given none. */
export const DEFAULT = "default";

export interface SavedEnvironment extends Server {
  workspace: string;
}
type Saved = Map<string, SavedEnvironment>;

export function environmentsFile({ env, cwd }: Host): string {
  const configFolder = env.XDG_CONFIG_HOME || env.APPDATA || path.join(homedir(), ".config");
  return path.resolve(cwd, env.SWITCHBOARD_CONFIG_DIR || path.join(configFolder, "switchboard"), "environments.json");
}

export function savedEnvironments(host: Host): Saved {
  return readStore(environmentsFile(host));
}

export function changeEnvironments(host: Host, change: (saved: Saved) => void): void {
  const saved = savedEnvironments(host);
  change(saved);
  writeStore(environmentsFile(host), saved);
}

export function savedEnvironment(host: Host, name: string): SavedEnvironment {
  const saved = savedEnvironments(host);
  const environment = saved.get(name);
  if (environment) return environment;
  const others = saved.size > 0 ? `, or use one of: ${[...saved.keys()].join(", ")}` : "";
  const message = `No environment "${name}" is saved. Save it with \`${commandLine("login", name)}\`${others}.`;
  throw new Refusal("malformed", "unknown_environment", message);
}
