import { existsSync, lstatSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Refusal } from "@/lib/platform/errors";
import { readStore, writeStore } from "../json-store";

/** Where the CLI keeps what it remembers about a folder. */
export const OWN_FOLDER = ".switchboard";

/** A path under `root`, refused if it leaves `root` or passes through a link, which might. */
export function inside(root: string, treePath: string): string {
  const refuse = (cause: string) => new Refusal("invalid", "invalid_path", `Cannot write ${treePath}: ${cause}.`);
  let at = root;
  for (const name of treePath.split("/")) {
    if (["", ".", ".."].includes(name) || /[\\:]/.test(name)) throw refuse("it would lie outside the folder");
    at = path.join(at, name);
    const isLink = existsSync(path.dirname(at)) && lstatSync(at, { throwIfNoEntry: false })?.isSymbolicLink();
    if (isLink) throw refuse(`${path.relative(root, at)} is a link`);
  }
  return at;
}

/** A path in the CLI's own folder, which is made if need be, and which keeps itself out of git. */
export function ownPath(root: string, name: string): string {
  mkdirSync(inside(root, OWN_FOLDER), { recursive: true, mode: 0o700 });
  const gitignore = inside(root, `${OWN_FOLDER}/.gitignore`);
  if (!existsSync(gitignore)) writeFileSync(gitignore, "*\n");
  return inside(root, `${OWN_FOLDER}/${name}`);
}

/** One of the CLI's own files in an agent's folder, with an entry for each environment. */
export function memo<Entry>(name: string) {
  const read = (root: string) => readStore<Entry>(path.join(root, OWN_FOLDER, name));
  return {
    get: (root: string, environment: string): Entry | undefined => read(root).get(environment),
    set: (root: string, environment: string, entry: Entry): void =>
      writeStore(ownPath(root, name), read(root).set(environment, entry)),
  };
}

/** The agent that a folder was last pushed to or pulled from, and the version that both then held. */
export const links = memo<{ agent_id: string; version: number }>("links.json");
