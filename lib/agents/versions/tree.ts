import { sha256 } from "@/lib/platform/ids";
import type { Files } from "../files/schema";
import type { FileChange } from "./schema";

/** A version's files without their texts: the hash of each, by path. */
export type Tree = ReadonlyMap<string, string>;

export function treeOf(version: { tree: unknown }): Tree {
  return new Map((version.tree as { path: string; hash: string }[]).map(({ path, hash }) => [path, hash]));
}

export function hashFiles(files: Files): Tree {
  return new Map([...files].map(([path, text]) => [path, sha256(text)]));
}

export function onlyPaths<Value>(
  tree: ReadonlyMap<string, Value>,
  keep: (path: string) => boolean,
): Map<string, Value> {
  return new Map([...tree].filter(([path]) => keep(path)));
}

export function changesBetween(before: Tree, after: Tree): FileChange[] {
  const paths = [...new Set([...before.keys(), ...after.keys()])].sort();
  return paths
    .filter((path) => before.get(path) !== after.get(path))
    .map((path) => {
      if (!before.has(path)) return { path, change: "added" };
      return { path, change: after.has(path) ? "edited" : "deleted" };
    });
}

const MOST_NAMED = 3;

/** "Edited prompt.md, added knowledge/hours.md", or a count where that would be long. */
export function describeChanges(changes: FileChange[]): string {
  const phrases = (["edited", "added", "deleted"] as const).flatMap((verb) => {
    const paths = changes.filter(({ change }) => change === verb).map(({ path }) => path);
    if (paths.length === 0) return [];
    return `${verb} ${changes.length > MOST_NAMED && paths.length > 1 ? `${paths.length} files` : paths.join(" and ")}`;
  });
  return phrases.join(", ").replace(/^./, (first) => first.toUpperCase()) || "Saved with no change";
}
