import { Refusal } from "@/lib/platform/errors";

const MAX_LENGTH = 255;
const LEAVES_TREE = "it must stay inside the agent's tree, like knowledge/hours.md";

const FAULTS: [sign: RegExp, cause: string][] = [
  [/[\\:\p{Cc}\p{Cs}\uFFFD]/u, "it holds a backslash, a colon or a control character"],
  [/(^|\/)\.{0,2}(\/|$)|^~\//, LEAVES_TREE],
  [/%(25)*(2e|2f|5c|00)/i, `it holds an encoded dot or slash, and ${LEAVES_TREE}`],
  [/[. ](\/|$)/, "a name in it ends with a dot or a space, which Windows would drop"],
  [/(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.|\/|$)/i, "Windows keeps that name for a device"],
  [/(^|\/)\.git(\/|$)/i, ".git belongs to git"],
  [/(^|\/)\.env(?!\.(example|sample|template)$)(\.[^/]*)?$/i, "such a file holds secrets. Save them in the workspace"],
];

/** A path in an agent's tree. One that could mean anything else on anyone's disk is refused. */
export function checkPath(path: string): void {
  if (path.length > MAX_LENGTH) throw pathFault(path, `it is longer than ${MAX_LENGTH} characters`);
  const cause = FAULTS.find(([sign]) => sign.test(path))?.[1];
  if (cause) throw pathFault(path, cause);
}

/** Refuses the first path that could not lie on one disk with those before it. */
export function checkPathsTogether(paths: Iterable<string>): void {
  const taken = new Map<string, { name: string; by: string }>();
  for (const path of paths) {
    for (const name of namesAlong(path)) {
      // The disks of macOS and Windows go by neither case nor how an accent is composed.
      const key = name.normalize().toUpperCase().toLowerCase();
      const other = taken.get(key) ?? { name, by: path };
      taken.set(key, other);
      if ((other.name === other.by) !== (name === path)) {
        throw pathFault(path, `with ${other.by}, one name would be both a file and a folder`);
      }
      if (other.name !== name) {
        throw pathFault(path, `${name} and ${other.name} are one name on a disk that ignores case. Rename one`);
      }
    }
  }
}

export function isAtOrUnder(path: string, place: string): boolean {
  return path === place || path.startsWith(`${place}/`);
}

export function pathFault(path: string, cause: string): Refusal {
  const shown = path.slice(0, MAX_LENGTH).toWellFormed();
  return new Refusal("invalid", "invalid_path", `"${shown}" cannot be a file's path: ${cause}.`, { file: shown });
}

/** `a`, `a/b` and `a/b/c.md`. */
function namesAlong(path: string): string[] {
  return path.split("/").map((_, index, parts) => parts.slice(0, index + 1).join("/"));
}
