import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import type { Files } from "@/lib/agents/files/schema";
import type { FileChange } from "@/lib/agents/versions/schema";
import { Refusal } from "@/lib/platform/errors";
import { replaceFile } from "../json-store";
import { inside, OWN_FOLDER, ownPath } from "./own-files";

/** Makes these changes on disk, with the texts of `source`. */
export function writeChanges(root: string, changes: FileChange[], source: Files): void {
  // Deletions first, since a new file may need the name of a folder that they empty, or the other way round.
  for (const { path: treePath, change } of changes) if (change === "deleted") remove(root, treePath);

  for (const { path: treePath, change } of changes) {
    if (change === "deleted") continue;
    // As on a disk that ignores case, where Prompt.md is prompt.md.
    if (change === "added" && existsSync(inside(root, treePath))) {
      throw new Refusal("conflict", "name_taken", `Cannot add ${treePath}: something here has its name. Move that.`);
    }
    write(inside(root, treePath), source.get(treePath) ?? "");
  }
}

/** Keeps copies of texts that are about to be replaced. Gives the folder that holds them, from `root`. */
export function setAside(root: string, paths: string[], source: Files): string {
  const shelf = `set-aside/${new Date().toISOString().replace(/[:.]/g, "-")}`;
  for (const treePath of paths) {
    const text = source.get(treePath);
    if (text !== undefined) write(ownPath(root, `${shelf}/${treePath}`), text);
  }
  return `${OWN_FOLDER}/${shelf}`;
}

function write(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  replaceFile(file, text, statSync(file, { throwIfNoEntry: false })?.mode);
}

function remove(root: string, treePath: string): void {
  const file = inside(root, treePath);
  rmSync(file, { force: true });
  for (let at = path.dirname(file); at !== root && readdirSync(at).length === 0; at = path.dirname(at)) rmdirSync(at);
}
