import type { Engine } from "@/lib/agents/queries/schema";
import type { Slot, Statement } from "@/lib/agents/queries/statement";
import { isRecord } from "@/lib/platform/clean";

export interface BoundSql {
  sql: string;
  values: unknown[];
  /** The parameter that each value came from. */
  names: string[];
}

/** Writes what stands in a slot's place, and adds its values to the list. */
type Binder = (slot: Slot, value: unknown, values: unknown[]) => string;

/** Only placeholders are written into the SQL. No value ever is. */
export function bind(statement: Statement, engine: Engine, valueOf: (name: string) => unknown): BoundSql {
  const binder = engine === "postgres" ? postgresBinder() : mysqlBinder;
  const values: unknown[] = [];
  const names: string[] = [];
  const parts = statement.map((part) => {
    if (typeof part === "string") return part;
    const placeholder = binder(part, valueOf(part.name), values);
    while (names.length < values.length) names.push(part.name);
    return placeholder;
  });
  return { sql: parts.join(""), values, names };
}

/** Postgres speaks of `$1`, which is nowhere in the file. */
export function inFileTerms(fault: string, names: string[]): string {
  const nameOf = (number: string) => `:${names[Number(number) - 1]}`;
  return fault
    .replace(/data type of parameter \$(\d+)/, (_all, number: string) => {
      return `data type of ${nameOf(number)}. Say it in the SQL, as in ${nameOf(number)}::text`;
    })
    .replace(
      /(parameter |syntax error at or near ")\$(\d+)/,
      (_all, before: string, number: string) => before + nameOf(number),
    );
}

function postgresBinder(): Binder {
  const placeholders = new Map<string, string>();
  return ({ name, use }, value, values) => {
    // These get a placeholder of their own, since Postgres gives each one type, and cannot tell it from IS NULL.
    if (use === "null_test") return `$${values.push(value === null ? null : "")}::text`;
    if (use !== "value") return `${use === "in" ? "= ANY" : "<> ALL"}($${values.push(asList(value))})`;

    const isJson = Array.isArray(value) && value.some(isRecord);
    const placeholder = placeholders.get(name) ?? `$${values.push(isJson ? JSON.stringify(value) : value)}`;
    placeholders.set(name, placeholder);
    return placeholder;
  };
}

const mysqlBinder: Binder = ({ use }, value, values) => {
  const isList = use === "in" || use === "not_in";
  const items = isList ? asList(value) : [value];
  for (const item of items) values.push(forMysql(item));
  if (!isList) return "?";
  return `${use === "in" ? "IN" : "NOT IN"} (${items.map(() => "?").join(", ") || "SELECT NULL FROM DUAL WHERE FALSE"})`;
};

/** All goes as text: compared with the number 0, MySQL takes every text that starts with a letter for equal. */
function forMysql(value: unknown): string | null {
  if (value === null) return null;
  if (typeof value === "boolean") return value ? "1" : "0";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function asList(value: unknown): unknown[] {
  if (value === null) return [];
  return Array.isArray(value) ? value : [value];
}
