import type { Access, EndpointRule } from "@/lib/agents/connections/access-schema";
import { parseEndpointKey } from "@/lib/agents/connections/endpoint-key";
import { fits, rankOf, READINGS, type Reading } from "../paths";
import type { ApiCall } from "../transport";

/** The entries of access.json that a call falls under. `undefined` stands for a way to read it that has none. */
export type Rules = (EndpointRule | undefined)[];

export interface Match<Value> {
  pattern: string[];
  value: Value;
}

type Route = Pick<ApiCall, "path"> & { method: string };

export function rulesAt({ endpoints }: Access, route: Route): Rules {
  return READINGS.flatMap((reading): Rules => {
    const matches = closestRoutes(endpoints, route, reading);
    return matches.length > 0 ? matches.map(({ value }) => value) : [undefined];
  });
}

/** For a tool, an action or a GraphQL field. Its case counts for nothing, and `*` in a key stands for any letters. */
export function rulesNamed({ endpoints }: Access, verb: string, name: string): Rules {
  const matches = Object.entries(endpoints).flatMap(([key, value]) => {
    const { verb: keyVerb, target } = parseEndpointKey(key);
    const pattern = [target.toLowerCase()];
    const isMatch = (keyVerb === "*" || keyVerb === verb) && fits(pattern, [name.toLowerCase()]);
    return isMatch ? { pattern, value } : [];
  });
  return matches.length > 0 ? closest(matches).map(({ value }) => value) : [undefined];
}

/** The entries of a table by "GET /deals/{id}" that say most about a route. The method `*` finds those of any method. */
export function closestRoutes<Value>(table: Record<string, Value>, route: Route, reading: Reading): Match<Value>[] {
  const segments = reading(route.path);
  const methods = ["*", route.method, ...(route.method === "HEAD" ? ["GET"] : [])];
  const matches = Object.entries(table).flatMap(([key, value]) => {
    const { verb, target } = parseEndpointKey(key);
    if (!target.startsWith("/") || (route.method !== "*" && !methods.includes(verb))) return [];
    const pattern = reading(target);
    return fits(pattern, segments) ? { pattern, value } : [];
  });
  return closest(matches);
}

function closest<Value>(matches: Match<Value>[]): Match<Value>[] {
  const best = matches
    .map(({ pattern }) => rankOf(pattern))
    .sort()
    .at(-1);
  return matches.filter(({ pattern }) => rankOf(pattern) === best);
}
