import type { Connection } from "@/lib/agents/connections/connection";
import { isRecord } from "@/lib/platform/clean";
import type { ToolSetting } from "../../tools/tool";
import { lentContexts } from "../delegations/lent";
import { contextValue } from "../inject";
import { plainName, stepsOf } from "../names";
import { scopedEntities } from "./operation";
import { realName, type Expected } from "./reply-shape";

/** What makes a row of one entity somebody's. */
export interface RowScope {
  entity: string;
  /** Such as "your deals". */
  label: string;
  /** A row's field, and the key of the context that it must equal. All must. */
  matches: { field: string; key: string }[];
  /** The user's own context, and then those that are lent to them. */
  holders: Record<string, unknown>[];
}

export type Ownership = "own" | "borrowed" | "foreign" | "unknown";

/** Keys that the scope's id stands for, where its context has none of the name. */
export const SCOPE_ID_KEYS = ["scope_id", "scopeId"];

export function withScopeId(context: Record<string, unknown>, scopeId: string | null): Record<string, unknown> {
  return { ...Object.fromEntries(SCOPE_ID_KEYS.map((key) => [key, scopeId])), ...context };
}

export async function rowScopesFor(connection: Connection, setting: ToolSetting): Promise<RowScope[]> {
  const entities = scopedEntities(connection.access);
  if (entities.length === 0) return [];
  const holders = [withScopeId(setting.context, setting.scopeId), ...(await lentContexts(connection, setting))];
  return entities.map((entity) => ({ ...describeScope(connection, entity), holders }));
}

export function describeScope({ access }: Connection, entity: string): Omit<RowScope, "holders"> {
  const rules = Object.entries(access.rowScoping[entity] ?? {});
  return {
    entity,
    label: rules.find(([, rule]) => rule.label)?.[1].label ?? `the user's own ${entity} rows`,
    matches: rules.flatMap(([field, rule]) => (rule.type === "all" ? [] : { field, key: rule.userContextField })),
  };
}

export function ownershipOf(row: Record<string, unknown>, scope: RowScope, expected: Expected = {}): Ownership {
  const given = scope.matches.map(({ field, key }) => ({ key, value: valueAt(row, stepsOf(field), expected) }));
  const found = given.filter(({ value }) => value !== undefined);
  const ownership = ownershipOfValues(found, scope);
  return ownership === "foreign" || found.length === given.length ? ownership : "unknown";
}

export function ownershipOfValues(values: { key: string; value: unknown }[], { holders }: RowScope): Ownership {
  const holder = holders.findIndex((context) =>
    values.every(({ key, value }) => idsIn(value).some((id) => idsIn(contextValue(context, key)).includes(id))),
  );
  if (holder < 0) return "foreign";
  return holder === 0 ? "own" : "borrowed";
}

/** An owner may be given as an id, as an object with one, or as a list of several. */
function idsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(idsIn);
  if (isRecord(value)) return idsIn(value.id);
  return value === undefined || value === null ? [] : [String(value)];
}

function valueAt(value: unknown, [step, ...rest]: readonly string[], expected: Expected): unknown {
  if (step === undefined || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => valueAt(item, [step, ...rest], expected));
  if (!isRecord(value)) return undefined;
  const found = Object.keys(value).find((key) => plainName(realName(key, expected)) === step);
  return found === undefined ? undefined : valueAt(value[found], rest, expected);
}
