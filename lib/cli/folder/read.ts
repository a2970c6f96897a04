import { readdirSync, readFileSync, statSync, type Dirent } from "node:fs";
import path from "node:path";
import { FILE_KINDS } from "@/lib/agents/files/kinds";
import { problemsOf } from "@/lib/agents/files/problems";
import type { FileProblem, Files } from "@/lib/agents/files/schema";
import { isAtOrUnder } from "@/lib/agents/files/paths";
import { textOfBytes } from "@/lib/agents/versions/file-text";
import { Refusal } from "@/lib/platform/errors";
import { MEGABYTE } from "@/lib/platform/http/body";
import { ignoredIn, isNeverSynced } from "./left-out";

/** Far over the limit for one file. It only keeps a stray video or dump from being read into memory. */
const MOST_BYTES_READ = 64 * MEGABYTE;

export interface Folder {
  root: string;
  files: Files;
  /** Files that should be text, and cannot be read as such. */
  unreadable: FileProblem[];
  /** What someone may expect to be part of the agent and is not, with the reason. */
  skipped: { path: string; reason: string }[];
  /** Whether a path is one that is sent, fetched and deleted. Any other is left as it is on both sides. */
  syncs(treePath: string): boolean;
}

/** An agent's files on disk, or those at `only` these paths. No link is followed, so nothing outside is read. */
export function readFolder(root: string, only?: string[]): Folder {
  const isWanted = (treePath: string) => only?.some((wanted) => isAtOrUnder(wanted, treePath)) ?? true;
  const isIgnored = ignoredIn(root);
  const files = new Map<string, string>();
  const unreadable: FileProblem[] = [];
  const skipped: Folder["skipped"] = [];
  const skip = (treePath: string, reason: string) => void skipped.push({ path: treePath, reason });

  function visit(entry: Dirent, treePath: string): void {
    if (isNeverSynced(treePath) || !isWanted(treePath)) return;
    if (isIgnored(entry.isDirectory() ? `${treePath}/` : treePath)) {
      if (isOfAKind(treePath)) skip(treePath, "an ignore file names it");
    } else if (entry.isDirectory()) walk(`${treePath}/`);
    else if (!entry.isFile()) skip(treePath, entry.isSymbolicLink() ? "it is a link" : "it is not a plain file");
    else unreadable.push(...problemsOf(treePath, () => read(treePath)));
  }

  function read(treePath: string): void {
    const file = path.join(root, treePath);
    if (statSync(file).size > MOST_BYTES_READ) {
      throw new Refusal("too_large", "agent_too_large", "it is too large for an agent. Name it in .switchboardignore.");
    }
    try {
      files.set(treePath, textOfBytes(treePath, readFileSync(file)));
    } catch (error) {
      if (!(error instanceof Refusal) || error.code !== "not_text" || isOfAKind(treePath)) throw error;
      skip(treePath, "it is not text");
    }
  }

  function walk(prefix: string): void {
    const entries = readdirSync(path.join(root, prefix), { withFileTypes: true });
    for (const entry of entries) visit(entry, prefix + entry.name);
  }

  if (statSync(root, { throwIfNoEntry: false })) walk("");
  const isSkipped = (treePath: string) => skipped.some((other) => isAtOrUnder(treePath, other.path));
  const syncs = (treePath: string) => !isNeverSynced(treePath) && !isSkipped(treePath) && !isIgnored(treePath);
  return { root, files, unreadable, skipped, syncs };
}

function isOfAKind(treePath: string): boolean {
  return Object.values(FILE_KINDS).some((kind) => kind.paths.test(treePath));
}
