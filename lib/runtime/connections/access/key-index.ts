import { parseEndpointKey, type EndpointKey } from "@/lib/agents/connections/endpoint-key";
import { ANY_DEPTH, fits, isFixed, patternsOf, type Reading } from "../paths";

export interface IndexedKey extends EndpointKey {
  key: string;
  position: number;
  pattern: string[];
}

interface Branch {
  keys: IndexedKey[];
  /** By the next segment of their patterns. */
  next: Map<string, Branch>;
}

/** Stands for any segment that has a placeholder. No fixed one can be this. */
const OPEN = "*";

const indexes = new WeakMap<object, Map<Reading, Branch>>();

/** The keys of a table that fit a path, in their order. An import can have thousands, so few of them are tried. */
export function keysFitting(table: Readonly<Record<string, unknown>>, path: string, reading: Reading): IndexedKey[] {
  const segments = reading(path);
  return candidatesIn(indexOf(table, reading), segments)
    .filter(({ pattern }) => fits(pattern, segments))
    .sort((one, other) => one.position - other.position);
}

function candidatesIn(branch: Branch | undefined, [first, ...rest]: string[]): IndexedKey[] {
  if (!branch || first === undefined) return branch?.keys ?? [];
  const deeper = [...new Set([first, OPEN])].flatMap((segment) => candidatesIn(branch.next.get(segment), rest));
  return [...branch.keys, ...deeper];
}

function indexOf(table: object, reading: Reading): Branch {
  const byReading = indexes.get(table) ?? new Map<Reading, Branch>();
  const root = byReading.get(reading) ?? buildIndex(Object.keys(table), reading);
  indexes.set(table, byReading.set(reading, root));
  return root;
}

function buildIndex(keys: string[], reading: Reading): Branch {
  const root: Branch = { keys: [], next: new Map() };
  for (const [position, key] of keys.entries()) {
    const { verb, target } = parseEndpointKey(key);
    for (const pattern of patternsOf(target, reading)) {
      branchFor(root, pattern).keys.push({ key, verb, target, position, pattern });
    }
  }
  return root;
}

function branchFor(branch: Branch, [first, ...rest]: string[]): Branch {
  if (first === undefined || first === ANY_DEPTH) return branch;
  const segment = isFixed(first) ? first : OPEN;
  const next = branch.next.get(segment) ?? { keys: [], next: new Map() };
  branch.next.set(segment, next);
  return branchFor(next, rest);
}
