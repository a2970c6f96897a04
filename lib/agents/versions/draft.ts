import type { Db } from "@/lib/platform/db/workspace";
import type { Files } from "../files/schema";
import type { Sizes } from "./check-tree";
import { writtenBy, type Edits } from "./edits";
import type { FoundVersion } from "./find";
import type { FileChange } from "./schema";
import { shapesAgent, sizesOf, textsOf } from "./store";
import { changesBetween, hashFiles, onlyPaths, treeOf, type Tree } from "./tree";

/** A version that is not stored yet. */
export interface Draft {
  tree: Tree;
  changed: FileChange[];
  /** The texts that must be checked: those that changed, and those that they could clash with. */
  files: Files;
  /** The rest, which is most of a large agent. */
  unread: Sizes;
}

/** What comes of laying `edits` over the files that are `kept`, by default all of `base`. */
export async function draftOf(db: Db, base: FoundVersion, edits: Edits, kept: Tree = treeOf(base)): Promise<Draft> {
  const written = writtenBy(edits);
  const untouched = onlyPaths(kept, (path) => !edits.has(path));
  const tree = new Map([...untouched, ...hashFiles(written)]);

  const read = await textsOf(db, base, onlyPaths(untouched, shapesAgent));
  const rest = onlyPaths(untouched, (path) => !read.has(path));
  return {
    tree,
    changed: changesBetween(treeOf(base), tree),
    files: new Map([...read, ...written]),
    unread: await sizesOf(db, base, rest),
  };
}
