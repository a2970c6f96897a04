import { findNodeAtLocation, parse, parseTree, stripComments } from "jsonc-parser";
import { isRecord, sortedJson } from "@/lib/platform/clean";
import { withoutValue, withValue } from "@/lib/platform/json-edit";

export type Entries = Record<string, Record<string, unknown>>;

/** A whole entry or one of its fields, to be set or, with no value, taken away. */
interface Edit {
  path: [key: string] | [key: string, field: string];
  value?: unknown;
}

/** Each edit in place reads the whole file again. */
const MOST_IN_PLACE = 50;

/** The `endpoints` of spec.json or access.json, as they are written. */
export function endpointsIn(text: string): Entries {
  const { endpoints } = parse(text, [], { allowTrailingComma: true }) as { endpoints?: unknown };
  return isRecord(endpoints) ? (endpoints as Entries) : {};
}

/** Brings what changed between `was` and `now` into a file's `endpoints`. Whatever a person has set there stays. */
export function mergeEndpoints(text: string, was: Entries, now: Entries): string {
  const ours = endpointsIn(text);
  const edits = editsOf(ours, was, now);
  if (edits.length === 0) return text;

  const isWrittenAnew = Object.keys(ours).length === 0 || (edits.length > MOST_IN_PLACE && !hasComments(text));
  if (isWrittenAnew) return withShortLists(withValue(text, ["endpoints"], edited(ours, edits)));
  return edits.reduce(
    (merged, { path, value }) =>
      value === undefined
        ? withoutValue(merged, ["endpoints", ...path])
        : withValue(merged, ["endpoints", ...path], value),
    text,
  );
}

function editsOf(ours: Entries, was: Entries, now: Entries): Edit[] {
  const isSame = (one: unknown, other: unknown) => sortedJson(one) === sortedJson(other);
  const added = Object.entries(now).filter(([key]) => !was[key] && !ours[key]);
  const changes = Object.entries(ours).flatMap(([key, entry]): Edit[] => {
    const [old, fresh] = [was[key], now[key]];
    if (!old) return [];
    if (!fresh) return isSame(entry, old) ? [{ path: [key] }] : [];
    return Object.keys({ ...fresh, ...old })
      .filter((field) => isSame(entry[field], old[field]) && !isSame(old[field], fresh[field]))
      .map((field) => ({ path: [key, field], value: fresh[field] }));
  });
  return [...added.map(([key, value]): Edit => ({ path: [key], value })), ...changes];
}

/** What is left undefined is not written. */
function edited(entries: Entries, edits: Edit[]): Record<string, unknown> {
  const result: Record<string, unknown> = { ...entries };
  for (const { path, value } of edits) {
    const [key, field] = path;
    result[key] = field === undefined ? value : { ...(result[key] as object), [field]: value };
  }
  return result;
}

/** Among the `endpoints`. Any others are safe. */
function hasComments(text: string): boolean {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const { offset = 0, length = 0 } = (root && findNodeAtLocation(root, ["endpoints"])) ?? {};
  const written = text.slice(offset, offset + length);
  return stripComments(written) !== written;
}

/** A name on each line would bury the rules that people come to read. */
function withShortLists(json: string): string {
  return json.replace(/(?<="returns": \[)\n[^\]]*(?=\])/g, (names) => names.trim().replace(/\n\s*/g, " "));
}
