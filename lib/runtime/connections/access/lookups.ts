import type { Access } from "@/lib/agents/connections/access-schema";
import { parseEndpointKey } from "@/lib/agents/connections/endpoint-key";
import { isNamedFor, leavesOf, plainName } from "../names";
import { atItsLoosest, isFixed, READINGS } from "../paths";
import { isAmong, scopedEntities } from "./operation";
import { closestRoutes } from "./rules";

/** A row of a scoped entity, and the path at which it can be read. */
export interface RowAt {
  entity: string;
  path: string;
}

/** The rows that a path leads through, as /deals/7/notes does through /deals/7. */
export function rowsAlong(access: Access, path: string): (RowAt & { isLast: boolean })[] {
  const entities = scopedEntities(access);
  if (entities.length === 0) return [];
  const written = path.split("/").filter(Boolean);
  if (READINGS.some((reading) => reading(path).length !== written.length)) {
    throw new Error("Rows of this connection have owners, so no part of `endpoint` may be blank or hold a slash.");
  }

  const segments = atItsLoosest(path);
  const matchesOf = (part: string) => closestRoutes(access.endpoints, { method: "*", path: part }, atItsLoosest);
  const ofWhole = matchesOf(path);
  return written.flatMap((_, at) => {
    const start = `/${written.slice(0, at + 1).join("/")}`;
    const matches = matchesOf(start);
    const isNoId = [...matches, ...ofWhole].some(({ pattern }) => pattern[at] === segments[at]);
    if (isNoId) return [];
    const declared = matches.flatMap(({ pattern, value }) => {
      return pattern.length === at + 1 && !isFixed(pattern[at] ?? "") ? (value.returns?.[0] ?? []) : [];
    });
    const entity = entities.find((one) => isAmong(one, declared) || isNamedFor(segments[at - 1] ?? "", one));
    return entity ? { entity, path: start, isLast: at === written.length - 1 } : [];
  });
}

/** The rows that a call's values refer to, as `deal_id` does, where access.json lists a way to read one. */
export function rowsReferredTo(access: Access, values: unknown): RowAt[] {
  return scopedEntities(access).flatMap((entity) => {
    const templates = Object.entries(access.endpoints).flatMap(([key, { returns = [] }]) => {
      const { verb, target } = parseEndpointKey(key);
      const [, collection = ""] = /^[^{*]*\/([^/{*]+)\/\{[^{}]+\}[^/{]*\/?$/.exec(target) ?? [];
      const isOfEntity =
        isNamedFor(collection, entity) || (/id\}/i.test(target) && isAmong(entity, returns.slice(0, 1)));
      return verb === "GET" && collection && isOfEntity ? target : [];
    });
    const [template] = templates.sort((one, other) => one.length - other.length);
    if (!template) return [];
    return idsIn(values, entity).map((id) => ({ entity, path: template.replace(/\{.*\}/, () => segmentOf(id)) }));
  });
}

/** The ids of an entity's rows among a call's values: `dealId`, `deal_ids`, `deal.id`, and if `isAboutIt` a bare `id`. */
export function idsIn(values: unknown, entity: string, isAboutIt = false): unknown[] {
  const isId = ([name = "", parent = "input"]: string[]) => {
    if ([`${plainName(entity)}id`, `${plainName(entity)}ids`].includes(name)) return true;
    if (!["id", "ids"].includes(name)) return false;
    return isNamedFor(parent, entity) || (isAboutIt && ["input", "data", "where"].includes(parent));
  };
  const ids = leavesOf(values).filter(({ path, value }) => value !== null && isId(path.toReversed()));
  return [...new Set(ids.map(({ value }) => value))];
}

function segmentOf(id: unknown): string {
  const text = String(id);
  if (/^\.*$|[/\\%;]/.test(text)) throw new Error(`${JSON.stringify(id)} is no id.`);
  return encodeURIComponent(text);
}
