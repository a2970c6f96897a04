import { parseEndpointKey } from "@/lib/agents/connections/endpoint-key";
import { parseAccess } from "@/lib/agents/connections/read";
import { closestRoutes, rulesNamed } from "../../access/rules";
import { asWritten } from "../../paths";
import { endpointsIn, mergeEndpoints, type Entries } from "./merge-json";

interface Sides {
  was: Entries;
  now: Entries;
  /** The connection has never been synced. */
  isByHand: boolean;
}

/** A sync must never loosen access.json: neither by a rule that it adds, nor by one that it takes away. */
export function mergeRules(path: string, text: string, { was, now, isByHand }: Sides): string {
  const access = parseAccess(path, text);
  const ours = endpointsIn(text);
  const own = Object.fromEntries(Object.entries(access.endpoints).filter(([key]) => !was[key]));

  // The closest rule wins, so a new one would lift a person's "DELETE /**".
  function isCovered(key: string): boolean {
    const { verb, target } = parseEndpointKey(key);
    if (!target.startsWith("/")) return rulesNamed({ ...access, endpoints: own }, verb, target).some(Boolean);
    return closestRoutes(own, { method: verb, path: target }, asWritten).length > 0;
  }
  function atLeastAsStrict(rule: Entries[string]): Entries[string] {
    const usual = rule.confirm ? access.unlisted.writes : access.unlisted.reads;
    // An import closes what is unlisted only to keep to the document. A person who closed it meant it.
    const counts = usual === "never" ? isByHand : usual !== undefined && usual !== "allow";
    return counts ? { ...rule, confirm: usual } : rule;
  }
  // A document that only renames a placeholder must not bring back a rule that a person deleted.
  const deleted = new Set(Object.keys(was).flatMap((key) => (ours[key] ? [] : withoutNames(key))));
  const wanted = Object.entries(now).flatMap(([key, rule]) => {
    if (was[key]) return [[key, rule] as const];
    return isCovered(key) || deleted.has(withoutNames(key)) ? [] : [[key, atLeastAsStrict(rule)] as const];
  });
  // Where what is unlisted is allowed, a write that has left the document still needs its rule.
  const isClosed = access.unlisted.writes === "never";
  const lingering = Object.entries(was).filter(([key]) => !isClosed && !now[key] && ours[key]?.confirm);
  return mergeEndpoints(text, was, Object.fromEntries([...wanted, ...lingering]));
}

function withoutNames(key: string): string {
  return key.replace(/\{[^{}]*\}/g, "{}");
}
