import { parse } from "jsonc-parser";
import { isRecord, sortedJson } from "@/lib/platform/clean";
import { withoutValue, withValue } from "@/lib/platform/json-edit";

export type Entries = Record<string, Record<string, unknown>>;

/** The `endpoints` of spec.json or access.json, as they are written. */
export function endpointsIn(text: string): Entries {
  const { endpoints } = parse(text, [], { allowTrailingComma: true }) as { endpoints?: unknown };
  return isRecord(endpoints) ? (endpoints as Entries) : {};
}

/** Brings what changed between `was` and `now` into a file's `endpoints`. Whatever a person has set there stays. */
export function mergeEndpoints(text: string, was: Entries, now: Entries): string {
  const ours = endpointsIn(text);
  const isSame = (one: unknown, other: unknown) => sortedJson(one) === sortedJson(other);
  const added = Object.entries(now).filter(([key]) => !was[key] && !ours[key]);
  if (Object.keys(ours).length === 0) {
    return added.length > 0 ? withShortLists(withValue(text, ["endpoints"], Object.fromEntries(added))) : text;
  }

  let merged = added.reduce((edited, [key, entry]) => withValue(edited, ["endpoints", key], entry), text);
  for (const [key, entry] of Object.entries(ours)) {
    const [old, fresh] = [was[key], now[key]];
    if (!old) continue;
    if (!fresh && isSame(entry, old)) merged = withoutValue(merged, ["endpoints", key]);
    if (!fresh) continue;

    for (const field of new Set([...Object.keys(fresh), ...Object.keys(old)])) {
      if (!isSame(entry[field], old[field]) || isSame(old[field], fresh[field])) continue;
      const path = ["endpoints", key, field];
      merged = field in fresh ? withValue(merged, path, fresh[field]) : withoutValue(merged, path);
    }
  }
  return merged;
}

/** A name on each line would bury the rules that people come to read. */
function withShortLists(json: string): string {
  return json.replace(/(?<="returns": \[)\n[^\]]*(?=\])/g, (names) => names.trim().replace(/\n\s*/g, " "));
}
