import { toast } from "sonner";
import { checkPath, checkPathsTogether, isAtOrUnder } from "@/lib/agents/files/paths";
import type { Writes } from "../editing/draft";
import type { WorkingTree } from "../editing/use-working-tree";
import { companionsOf, starterFor } from "./new-files";

// Each of these changes only drafts. Those that name a new path throw if the server would refuse it.

export function addFile({ files, write }: WorkingTree, path: string): void {
  const paths = [path, ...companionsOf(path).filter((companion) => !files.has(companion))];
  checkRoomFor(paths, [...files.keys()]);
  write(paths.map((added) => [added, starterFor(added)]));
}

/** A file, or a folder with all that is in it. */
export function move({ files, write }: WorkingTree, from: string, to: string): void {
  const moving = [...files].filter(([path]) => isAtOrUnder(path, from));
  const arriving: Writes = moving.map(([path, text]) => [to + path.slice(from.length), text]);
  checkRoomFor(
    arriving.map(([path]) => path),
    [...files.keys()].filter((path) => !isAtOrUnder(path, from)),
  );
  write([...moving.map(([path]): Writes[number] => [path, null]), ...arriving]);
}

export function remove(tree: WorkingTree, place: string): void {
  const paths = [...tree.files.keys()].filter((path) => isAtOrUnder(path, place));
  writeWithUndo(
    tree,
    paths.map((path) => [path, null]),
    `Deleted ${place}`,
  );
}

export function revert(tree: WorkingTree, path: string): void {
  writeWithUndo(tree, [[path, tree.saved.get(path) ?? null]], `Discarded your changes to ${path}`);
}

function writeWithUndo({ files, write }: WorkingTree, writes: Writes, done: string): void {
  const undo: Writes = writes.map(([path]) => [path, files.get(path) ?? null]);
  write(writes);
  toast(done, { action: { label: "Undo", onClick: () => write(undo) } });
}

function checkRoomFor(paths: string[], others: string[]): void {
  for (const path of paths) {
    checkPath(path);
    if (others.includes(path)) throw new Error(`There already is a ${path}.`);
  }
  checkPathsTogether([...others, ...paths]);
}
