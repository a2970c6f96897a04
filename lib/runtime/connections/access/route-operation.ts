import type { Access } from "@/lib/agents/connections/access-schema";
import type { ApiConnection } from "@/lib/agents/connections/connection";
import type { ToolSetting } from "../../tools/tool";
import { isNamedFor } from "../names";
import { atItsLoosest } from "../paths";
import { send } from "../send";
import type { ApiCall } from "../transport";
import { rowsAlong, rowsReferredTo, type RowAt } from "./lookups";
import { isSearch } from "./named-call";
import { byRules, type NamedRow, type Operation } from "./operation";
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

  function lookUp({ entity, path }: RowAt, isTarget: boolean): NamedRow {
    async function read(signal: AbortSignal): Promise<unknown> {
      const { status, body } = await send({ method: "GET", path }, { connection, setting, signal });
      if (status < 300) return body;
      if (status === 403 || status === 404) return null;
      throw new Error(`GET ${path}, which tells whose ${entity} this is, failed with status ${status}.`);
    }
    return { entity, isTarget, read };
  }
  // A read of such rows is judged by its own reply.
  const along = rowsAlong(access, call.path).filter(({ isLast }) => writes || !isLast);
  const referred = rowsReferredTo(access, [call.params, call.data]).filter(
    ({ entity }) => writes || entity !== subject,
  );

  const isPayload = writes && !isSearch(segments.at(-1) ?? "");
  const isWithinSubject = subject !== undefined && segments.slice(0, -1).some((part) => isNamedFor(part, subject));
  return {
    ...known,
    about: subject === undefined ? entityAt(access, segments) : undefined,
    named: [...along.map((row) => lookUp(row, true)), ...referred.map((row) => lookUp(row, false))],
    creates: call.method === "POST" && !isWithinSubject,
    selection: [placeholdersOf(access, call), call.params, isPayload ? {} : call.data],
    payload: isPayload ? call.data : {},
  };
}

/** The entity, of those that the rules name, whose collection or row a path ends with: /contacts or /contacts/7. */
function entityAt({ endpoints, fieldRestrictions }: Access, segments: string[]): string[] | undefined {
  const collection = segments.slice(-2).findLast((segment) => !/\d/.test(segment)) ?? "";
  const returned = Object.values(endpoints).flatMap(({ returns = [] }) => returns);
  const entity = [...fieldRestrictions.map((rule) => rule.entity), ...returned].find((one) =>
    isNamedFor(collection, one),
  );
  return entity ? [entity] : undefined;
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
