import type { Connection } from "@/lib/agents/connections/connection";
import { idsIn } from "../access/lookups";
import { scopedEntities, type NamedRow, type Operation } from "../access/operation";
import { describeScope } from "../access/ownership";

export type Ask = (query: string, signal: AbortSignal) => Promise<unknown>;

/** The rows that a field's arguments name by id. Each is read by the usual query for one, such as `deal(id: 7)`. */
export function rowsNamedIn(input: unknown, operation: Operation, connection: Connection, ask: Ask): NamedRow[] {
  return scopedEntities(connection.access).flatMap((entity) => {
    const isTarget = entity === operation.subject;
    // A query for such rows is judged by its own reply.
    if (isTarget && !operation.writes) return [];
    const lookup = entity.charAt(0).toLowerCase() + entity.slice(1);
    const fields = describeScope(connection, entity).matches.map(({ field }) =>
      field.split(".").reduceRight((inner, outer) => `${outer} { ${inner} }`),
    );
    return idsIn(input, entity, isTarget).map((id) => {
      const query = `{ ${lookup}(id: ${JSON.stringify(id)}) { ${fields.join(" ")} } }`;
      return { entity, isTarget, read: (signal) => ask(query, signal) };
    });
  });
}
