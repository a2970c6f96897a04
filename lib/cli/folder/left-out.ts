import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { decodeText } from "@/lib/platform/intake/text";

export const IGNORE_FILES = [".gitignore", ".switchboardignore"];

/** Names that are never an agent's, whatever an ignore file says. */
const NEVER = [
  /^\./, // .env, .git, .switchboard and all else that is hidden
  /^(scopes\.json|.+\.env)$/i,
  /^(node_modules|__pycache__|thumbs\.db|desktop\.ini)$/i,
  /~\d*$|^#.*#$/, // editors' backups, and Windows' short names for hidden folders
];

export function isNeverSynced(treePath: string): boolean {
  return treePath.split("/").some((name) => NEVER.some((pattern) => pattern.test(name)));
}

/** Whether ignore files leave a path out, as git would read them. A folder's path ends with a slash. */
export function ignoredIn(folder: string): (treePath: string) => boolean {
  const known = new Map<string, Ignore>();
  function verdictOf(owner: string, treePath: string) {
    const rules = known.get(owner) ?? readRules(owner);
    known.set(owner, rules);
    const fromOwner = path.relative(owner, path.join(folder, treePath)).replaceAll(path.sep, "/");
    return rules.test(treePath.endsWith("/") ? `${fromOwner}/` : fromOwner);
  }
  // A repository that ignores the whole folder says nothing about the files in it.
  const outer = foldersAboveInRepository(folder).filter((owner) => !verdictOf(owner, "/").ignored);

  return (treePath) => {
    const names = treePath.replace(/\/$/, "").split("/");
    const inner = names.map((_name, depth) => path.join(folder, ...names.slice(0, depth)));
    const verdicts = [...outer, ...inner].map((owner) => verdictOf(owner, treePath));
    return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
  };
}

function readRules(owner: string): Ignore {
  const rules = ignore({ ignorecase: process.platform !== "linux", allowRelativePaths: true });
  for (const file of IGNORE_FILES.map((name) => path.join(owner, name))) {
    if (existsSync(file) && statSync(file).isFile()) rules.add(decodeText(readFileSync(file), file));
  }
  return rules;
}

/** From the repository's root down. None where the folder is in no repository. */
function foldersAboveInRepository(folder: string): string[] {
  const above: string[] = [];
  for (let at = folder; !existsSync(path.join(at, ".git")); at = path.dirname(at)) {
    if (at === path.dirname(at)) return [];
    above.unshift(path.dirname(at));
  }
  return above;
}
