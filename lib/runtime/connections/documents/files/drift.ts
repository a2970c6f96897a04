import { sortedJson } from "@/lib/platform/clean";
import type { Difference } from "../schema";
import { bySlot, PROSE, type Lines } from "./lines";
import type { Lock } from "./lock";

const FACTS: Record<string, string | undefined> = {
  [PROSE]: "its description",
  Data: "its body",
  "Also takes": "its further parameters",
  Returns: "what it returns",
  Example: "its example",
};

/** How a document differs from what it was. Entities count only where they change in themselves. */
export function driftBetween(was: Lock, now: Lock): Difference[] {
  const [before, after] = [new Map(Object.entries(was.surface)), new Map(Object.entries(now.surface))];
  const operations = [...new Set([...after.keys(), ...before.keys()])].flatMap((key): Difference | [] => {
    const [old, fresh] = [before.get(key), after.get(key)];
    if (!old || !fresh) return { kind: "operation", key, change: old ? "removed" : "added", details: [] };
    const isSentAlike = sortedJson(was.wires[key] ?? {}) === sortedJson(now.wires[key] ?? {});
    const details = [...changesIn(old, fresh), ...(isSentAlike ? [] : ["how its values are sent has changed"])];
    return details.length > 0 ? { kind: "operation", key, change: "changed", details } : [];
  });
  const entities = Object.entries(now.entities).flatMap(([key, fresh]): Difference | [] => {
    const details = Object.hasOwn(was.entities, key) ? changesIn(was.entities[key] ?? [], fresh) : [];
    return details.length > 0 ? { kind: "entity", key, change: "changed", details } : [];
  });
  return [...operations, ...entities];
}

function changesIn(old: Lines, fresh: Lines): string[] {
  const [before, after] = [bySlot(old), bySlot(fresh)];
  return [...new Set([...after.keys(), ...before.keys()])].flatMap((slot) => {
    const [was, now] = [before.get(slot), after.get(slot)];
    if (was === now) return [];
    if (FACTS[slot]) return `${FACTS[slot]} has changed`;
    const name = slot.replaceAll("`", "");
    if (was === undefined) return `${name} is new (${aboutOf(now)})`;
    if (now === undefined) return `${name} is gone`;
    if (aboutOf(was) === aboutOf(now)) return `the description of ${name} has changed`;
    return `${name} was (${aboutOf(was)}) and is now (${aboutOf(now)})`;
  });
}

/** A bullet's type and traits. */
function aboutOf(bullet = ""): string {
  return /` \((?:(?:path|query|header|data|variable), )?(.*?)\)(?:: |$)/.exec(bullet)?.[1] ?? "";
}
