import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import type { Language } from "@/lib/agents/code-tools/schema";
import { MEGABYTE } from "@/lib/platform/http/body";
import { productPath } from "@/lib/platform/paths";
import type { Installed } from "../../dependencies/installed";

export const LONGEST_MESSAGE = 8 * MEGABYTE;
export const MOST_PRINTED = MEGABYTE;

/** All that is fixed when a guest starts. */
export interface Recipe {
  workspaceId: string;
  language: Language;
  engine: "process" | "quickjs";
  memoryMb: number;
  packages: Installed[];
}

export type Ending =
  | { cause: "memory" | "printed" | "message" | "protocol" | "stopped" }
  | { cause: "limit"; message: string }
  | { cause: "crash"; detail: string };

export interface GuestListener {
  onLine(line: string): void;
  /** What it wrote past the protocol, as a child process does. */
  onPrint(text: string): void;
  onEnd(ending: Ending): void;
}

/** A running program that takes calls. */
export interface Guest {
  send(line: string): void;
  stop(): Promise<void>;
}

/** The files of a guest's program, by their paths within it. */
export async function guestFiles(language: Language): Promise<Map<string, string>> {
  const folder = productPath("lib", "runtime", "code", "guests", language === "python" ? "python" : "javascript");
  const names = (await readdir(folder, { recursive: true })).filter((name) => /\.(js|py)$/.test(name));
  const read = async (name: string) => [name, await readFile(path.join(folder, name), "utf8")] as const;
  return new Map(await Promise.all(names.map(read)));
}
