import type { Access, EndpointRule } from "@/lib/agents/connections/access-schema";
import { rankOf, READINGS, type Reading } from "../paths";
import type { ApiCall } from "../transport";
import { keysFitting, type IndexedKey } from "./key-index";

/** The entries of access.json that a call falls under. `undefined` stands for a way to read it that has none. */
export type Rules = (EndpointRule | undefined)[];

export interface Match<Value> {
  pattern: string[];
  value: Value;
}

type Route = Pick<ApiCall, "path"> & { method: string };

const asName: Reading = (name) => [name.toLowerCase()];

export function rulesAt({ endpoints }: Access, route: Route): Rules {
  return READINGS.flatMap((reading): Rules => {
    const matches = closestRoutes(endpoints, route, reading);
    return matches.length > 0 ? matches.map(({ value }) => value) : [undefined];
  });
}

/** For a tool, an action or a GraphQL field. Its case counts for nothing, and `*` in a key stands for any letters. */
export function rulesNamed({ endpoints }: Access, verb: string, name: string): Rules {
  const keys = keysFitting(endpoints, name, asName).filter((key) => key.verb === "*" || key.verb === verb);
  return keys.length > 0 ? closest(endpoints, keys).map(({ value }) => value) : [undefined];
}

/** The entries of a table by "GET /deals/{id}" that say most about a route. The method `*` finds those of any method. */
export function closestRoutes<Value>(table: Record<string, Value>, route: Route, reading: Reading): Match<Value>[] {
  const methods = ["*", route.method, ...(route.method === "HEAD" ? ["GET"] : [])];
  const keys = keysFitting(table, route.path, reading).filter(
    ({ verb, target }) => target.startsWith("/") && (route.method === "*" || methods.includes(verb)),
  );
  return closest(table, keys);
}

function closest<Value>(table: Record<string, Value>, keys: IndexedKey[]): Match<Value>[] {
  const best = keys
    .map(({ pattern }) => rankOf(pattern))
    .sort()
    .at(-1);
  return keys
    .filter(({ pattern }) => rankOf(pattern) === best)
    .map(({ key, pattern }) => ({ pattern, value: table[key] as Value }));
}
