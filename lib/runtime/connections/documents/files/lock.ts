import { z } from "zod";
import type { EndpointFilter } from "@/lib/agents/connections/spec-schema";
import { parseJsonFile } from "@/lib/agents/files/json-file";
import { JsonObject } from "@/lib/platform/schema";
import type { ApiDocument, Entity, Operation } from "../api-document";
import { passesFilter } from "../filter";
import { linesOfEntity, linesOfOperation } from "./lines";

/** A prompt has no room for more, and the nearest ones are those that a model meets. */
const MOST_ENTITIES = 150;
const MOST_RETURNED = 30;

const Sections = z.record(z.string(), z.array(z.string())).default({});
const Entries = z.record(z.string(), JsonObject).default({});

/**
 * All that a document gave at the last sync. What differs from it in the connection's files is a person's edit,
 * and what differs from it in the document is drift.
 */
const Lock = z.object({
  server: z.string().optional(),
  surface: Sections,
  entities: Sections,
  rules: Entries,
  wires: Entries,
});
export type Lock = z.output<typeof Lock>;

export function parseLock(path: string, text: string): Lock {
  return parseJsonFile(Lock, path, text);
}

export function lockOf(document: ApiDocument, filter: EndpointFilter | undefined): Lock {
  const operations = document.operations.filter((operation) => passesFilter(operation, filter));
  const entities = new Map(document.entities.map((entity) => [entity.name, entity]));
  const returned = operations.flatMap(({ returns }) => returns);
  const unusual = operations.filter(({ wire }) => Object.keys(wire).length > 0);
  return {
    server: document.baseUrl,
    surface: Object.fromEntries(operations.map((operation) => [operation.key, linesOfOperation(operation)])),
    entities: Object.fromEntries(
      reachable(returned, entities, MOST_ENTITIES).map((entity) => [entity.name, linesOfEntity(entity)]),
    ),
    rules: Object.fromEntries(operations.map((operation) => [operation.key, ruleOf(operation, entities)])),
    wires: Object.fromEntries(unusual.map(({ key, wire }) => [key, wire])),
  };
}

/** A list that lacked an entity would free it from its field rules, so one that is too long is left out whole. */
function ruleOf({ writes, returns }: Operation, entities: Map<string, Entity>): Record<string, unknown> {
  const within = reachable(returns, entities, MOST_RETURNED + 1).map(({ name }) => name);
  const isWhole = within.length > 0 && within.length <= MOST_RETURNED;
  return { ...(isWhole && { returns: within }), confirm: writes };
}

/** The named entities and those within them, the nearest first. */
function reachable(names: string[], entities: Map<string, Entity>, most: number): Entity[] {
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
