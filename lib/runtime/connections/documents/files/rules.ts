import type { ApiDocument, Entity, Operation } from "../api-document";
import type { Entries } from "./merge-json";

type Entities = ReadonlyMap<string, Entity>;

const MOST_RETURNED = 30;
const ID = /^_?(?:s?id|[gu]uid)$/i;

/**
 * The entries of access.json: a write asks first. `returns` narrows the rules for fields and rows to the entities
 * that it lists, the first being that of the rows. So it is left out wherever there is doubt, and they all apply.
 */
export function rulesFor(operations: Operation[], document: ApiDocument): Entries {
  const entities = entitiesOf(document);
  const reads = document.operations.filter(({ writes }) => !writes);
  const readable = new Set(reads.map(({ returns }) => rowsIn(returns, entities)));

  function ruleOf({ writes, returns }: Operation): Entries[string] {
    const rows = rowsIn(returns, entities);
    const within = reachable(returns, entities, MOST_RETURNED + 1).map(({ name }) => name);
    // A write may answer with a mere receipt, which says nothing of what it changed.
    const isKnown = rows && readable.has(rows) && within.length <= MOST_RETURNED;
    return { ...(isKnown && { returns: [...new Set([rows, ...within])] }), confirm: writes };
  }
  return Object.fromEntries(operations.map((operation) => [operation.key, ruleOf(operation)]));
}

export function entitiesOf({ entities }: ApiDocument): Entities {
  return new Map(entities.map((entity) => [entity.name, entity]));
}

/** The named entities and those within them, the nearest first. */
export function reachable(names: string[], entities: Entities, most: number): Entity[] {
  const found: Entity[] = [];
  const waiting = new Set(names);
  for (const name of waiting) {
    const entity = entities.get(name);
    if (!entity) continue;
    if (found.push(entity) >= most) break;
    for (const inner of entity.holds) waiting.add(inner);
  }
  return found;
}

/** The one entity with an id that a reply is made of, under whatever pages and envelopes it comes in. */
function rowsIn(names: string[], entities: Entities): string | undefined {
  const rows: string[] = [];
  const waiting = new Set(names);
  for (const name of waiting) {
    // Entities with no id may lead through a whole document, and that for each of its operations.
    if (waiting.size > MOST_RETURNED) return undefined;
    const { fields = [], holds = [] } = entities.get(name) ?? {};
    if (fields.some((field) => ID.test(field.name))) rows.push(name);
    else for (const inner of holds) waiting.add(inner);
  }
  return rows.length === 1 ? rows[0] : undefined;
}
