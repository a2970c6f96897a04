import { z } from "zod";
import type { EndpointFilter } from "@/lib/agents/connections/spec-schema";
import { parseJsonFile } from "@/lib/agents/files/json-file";
import { JsonObject } from "@/lib/platform/schema";
import type { ApiDocument } from "../api-document";
import { passesFilter } from "../filter";
import { linesOfEntity, linesOfOperation } from "./lines";
import { entitiesOf, reachable, rulesFor } from "./rules";

/** A prompt has no room for more, and the nearest ones are those that a model meets. */
const MOST_ENTITIES = 150;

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
  const returned = operations.flatMap(({ returns }) => returns);
  const unusual = operations.filter(({ wire }) => Object.keys(wire).length > 0);
  return {
    server: document.baseUrl,
    surface: Object.fromEntries(operations.map((operation) => [operation.key, linesOfOperation(operation)])),
    entities: Object.fromEntries(
      reachable(returned, entitiesOf(document), MOST_ENTITIES).map((entity) => [entity.name, linesOfEntity(entity)]),
    ),
    rules: rulesFor(operations, document),
    wires: Object.fromEntries(unusual.map(({ key, wire }) => [key, wire])),
  };
}
