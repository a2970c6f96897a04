import type { Access } from "@/lib/agents/connections/access-schema";
import type { ApiConnection } from "@/lib/agents/connections/connection";
import type { ToolSetting } from "../../tools/tool";
import { isNamedFor } from "../names";
import { atItsLoosest, isFixed, READINGS } from "../paths";
import { send } from "../send";
import type { ApiCall } from "../transport";
import { isSearch } from "./named-call";
import { byRules, isAmong, scopedEntities, type Operation } from "./operation";
import { closestRoutes, rulesAt } from "./rules";

export function usuallyWrites({ method }: ApiCall): boolean {
  return !["GET", "HEAD", "OPTIONS"].includes(method);
}

export function routeOperation(connection: ApiConnection, call: ApiCall, setting: ToolSetting): Operation {
  const { access } = connection;
  const segments = atItsLoosest(call.path);
  const isAbout = (entity: string) => segments.slice(-2).some((segment) => isNamedFor(segment, entity));
  const known = byRules(access, rulesAt(access, call), usuallyWrites(call), isAbout);
  const { writes, subject } = known;

  // A read of one row is judged by its own reply.
  const rows = rowsAlong(access, call.path).filter(({ length }) => writes || length < segments.length);
  const addressed = rows.map(({ entity, path }) => ({
    entity,
    async read(signal: AbortSignal) {
      const { status, body } = await send({ method: "GET", path }, { connection, setting, signal });
      if (status < 300 || status === 404) return body;
      throw new Error(`GET ${path}, which tells whose ${entity} this is, failed with status ${status}.`);
    },
  }));

  const isPayload = writes && !isSearch(segments.at(-1) ?? "");
  const isWithinSubject = subject !== undefined && segments.slice(0, -1).some((part) => isNamedFor(part, subject));
  return {
    ...known,
    addressed,
    creates: call.method === "POST" && !isWithinSubject,
    selection: [placeholdersOf(access, call), call.params, isPayload ? {} : call.data],
    payload: isPayload ? call.data : {},
  };
}

/** The rows of scoped entities that a path leads through, as /deals/7/notes does through /deals/7. */
function rowsAlong(access: Access, path: string): { entity: string; path: string; length: number }[] {
  const entities = scopedEntities(access);
  if (entities.length === 0) return [];
  const written = path.split("/").filter(Boolean);
  if (READINGS.some((reading) => reading(path).length !== written.length)) {
    throw new Error("Rows of this connection have owners, so no part of `endpoint` may be blank or hold a slash.");
  }

  const segments = atItsLoosest(path);
  const matchesOf = (part: string) => closestRoutes(access.endpoints, { method: "*", path: part }, atItsLoosest);
  return written.flatMap((_, at) => {
    const start = `/${written.slice(0, at + 1).join("/")}`;
    const matches = matchesOf(start);
    const isNoId = [...matches, ...matchesOf(path)].some(({ pattern }) => pattern[at] === segments[at]);
    if (isNoId) return [];
    const declared = matches.flatMap(({ pattern, value }) => {
      return pattern.length === at + 1 && !isFixed(pattern[at] ?? "") ? (value.returns?.[0] ?? []) : [];
    });
    const entity = entities.find((one) => isAmong(one, declared) || isNamedFor(segments[at - 1] ?? "", one));
    return entity ? { entity, path: start, length: at + 1 } : [];
  });
}

/** The values that stand in a rule's `{placeholders}`, for those that a threshold is on. */
function placeholdersOf({ endpoints }: Access, call: ApiCall): Record<string, unknown> {
  const segments = atItsLoosest(call.path);
  const entries = closestRoutes(endpoints, call, atItsLoosest).flatMap(({ pattern, value }) =>
    value.thresholds.map(({ field }) => {
      const name = field.replace(/^path\./, "");
      return [name, segments[pattern.indexOf(`{${name.toLowerCase()}}`)]] as const;
    }),
  );
  return Object.fromEntries(entries);
}
