import { Refusal } from "@/lib/platform/errors";
import { MEGABYTE } from "@/lib/platform/http/body";
import { scriptProblems } from "../code-tools/compile";
import { checkAgent, parseAgent, type AgentDefinition } from "../files/definition";
import { checkPath, checkPathsTogether } from "../files/paths";
import { problemsOf } from "../files/problems";
import type { FileProblem, Files } from "../files/schema";

export const MAX_FILE_BYTES = 2 * MEGABYTE;
const MAX_TREE_BYTES = 32 * MEGABYTE;
const MAX_FILES = 2000;

/** The size of each file in bytes, by path. */
export type Sizes = ReadonlyMap<string, number>;

/** All that a save asks of a tree: paths, limits and every parser. `unread` are further files, known only by size. */
export function checkTree(files: Files, unread: Sizes = new Map()): AgentDefinition {
  for (const path of files.keys()) checkPath(path);
  checkLayout(files, unread);
  return parseAgent(files, scriptProblems(files));
}

/** What `checkTree` would refuse, as a list. */
export function treeProblems(files: Files, unread: Sizes = new Map()): FileProblem[] {
  const badPaths = [...files.keys()].flatMap((path) => problemsOf(path, () => checkPath(path)));
  const badLayout = badPaths.length > 0 ? [] : refusedAs(() => checkLayout(files, unread));
  const readable = [...files].filter(([, text]) => Buffer.byteLength(text) <= MAX_FILE_BYTES);
  return [...badPaths, ...badLayout, ...checkAgent(new Map(readable))];
}

/** What `check` refuses, as problems of the file that it names, or else of the whole tree. */
export function refusedAs(check: () => unknown): FileProblem[] {
  try {
    check();
    return [];
  } catch (error) {
    const { file = "." } = (error instanceof Refusal ? (error.details ?? {}) : {}) as { file?: string };
    return problemsOf(file, () => {
      throw error;
    });
  }
}

function checkLayout(files: Files, unread: Sizes): void {
  const sizes = new Map([...unread, ...[...files].map(([path, text]) => [path, Buffer.byteLength(text)] as const)]);
  let total = 0;
  for (const [file, size] of sizes) {
    if (size > MAX_FILE_BYTES) throw tooLarge(`${file} is over ${MAX_FILE_BYTES / MEGABYTE} MB. Split it.`, { file });
    total += size;
  }
  if (total > MAX_TREE_BYTES || sizes.size > MAX_FILES) {
    throw tooLarge(`An agent holds at most ${MAX_FILES} files and ${MAX_TREE_BYTES / MEGABYTE} MB. Delete some first.`);
  }
  checkPathsTogether(sizes.keys());
}

function tooLarge(message: string, details?: { file: string }): Refusal {
  return new Refusal("too_large", "agent_too_large", message, details);
}
