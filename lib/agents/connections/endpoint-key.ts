import type { Spec } from "./spec-schema";

export const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"] as const;
export type Method = (typeof METHODS)[number];

/** What a rule is about: "GET /deals/{id}", "mutation addDeal", or the bare name of a tool or an action. */
export interface EndpointKey {
  /** A method, QUERY, MUTATION, or `*` for any. */
  verb: string;
  /** A path if it starts with a slash, and otherwise a name. */
  target: string;
}

export function parseEndpointKey(key: string): EndpointKey {
  const [, verb = "*", target = key] = /^(\S+)\s+(\S.*)$/.exec(key) ?? /^(query|mutation)\.(\w+)$/i.exec(key) ?? [];
  return { verb: verb.toUpperCase(), target };
}

/** Why no call to such a connection could ever match this key. */
export function keyFault(key: string, spec: Spec): string | undefined {
  const { verb, target } = parseEndpointKey(key);
  const isName = /^[^\s/][^\s]*$/.test(target);
  const isRoute = (verb === "*" || METHODS.some((method) => method === verb)) && /^\/[^\s?#]*$/.test(target);

  if (spec.protocol === "mcp")
    return verb === "*" && isName ? undefined : "must be the name of one of the server's tools";
  if (spec.format === "graphql") {
    const isField = ["*", "QUERY", "MUTATION"].includes(verb) && /^[\w*]+$/.test(target);
    return isField || isRoute ? undefined : 'must be like "query deals" or "mutation addDeal"';
  }
  const takesNames = spec.format === "grpc" || spec.format === "aws-api";
  if (isRoute || (takesNames && verb === "*" && isName)) return undefined;
  return 'must be a method and a path with no query, like "GET /deals/{id}"';
}
