import type { Connection } from "@/lib/agents/connections/connection";
import type { Injection } from "@/lib/agents/connections/spec-schema";
import { isRecord } from "@/lib/platform/clean";
import { Refusal } from "@/lib/platform/errors";
import { plainName, stepsOf } from "./names";
import type { ApiCall } from "./transport";

type Context = Record<string, unknown>;

export interface Injected extends Injection {
  key: string;
  /** Absent where the context lacks a key that is not required. */
  value: unknown;
}

/** What the scope's context gives to these places of a request. */
export function injectedInto({ name, spec }: Connection, context: Context, ...places: Injection["in"][]): Injected[] {
  const all = Object.entries(spec.contextInjection).map(([key, rule]) => {
    const value = contextValue(context, key);
    if (rule.required && value === undefined) throw contextMissing(name, key);
    return { ...rule, key, value };
  });
  return all.filter((injected) => places.includes(injected.in));
}

export function contextValue(context: Context, key: string): unknown {
  const value = Object.hasOwn(context, key) ? context[key] : undefined;
  return value === null || value === "" ? undefined : value;
}

export function contextMissing(connection: string, key: string): Refusal {
  const wayOut = "The app must send it in `context`, with its key or in the user's token. The user cannot give it.";
  const message = `The connection ${connection} needs "${key}" in the scope's context, which lacks it. ${wayOut}`;
  return new Refusal("invalid", "context_missing", message, { key });
}

/** A call with the context's values in its path, query and body, and with none of its own under their names. */
export function inject(connection: Connection, call: ApiCall, context: Context): ApiCall {
  let params = call.params ?? {};
  for (const injected of injectedInto(connection, context, "query", "body", "path", "header")) {
    params = overwrite(params, [injected.field], injected.value, injected.in === "query");
  }
  const path = injectIntoPath(connection, call.path, context);
  const isBodiless = call.data === undefined && !["POST", "PUT", "PATCH"].includes(call.method);
  return { ...call, path, params, data: isBodiless ? undefined : injectIntoData(connection, call.data, context) };
}

export function injectIntoPath(connection: Connection, path: string, context: Context): string {
  return injectedInto(connection, context, "path").reduce((filled, { key, field, value }) => {
    if (!filled.includes(`{${field}}`)) return filled;
    if (value === undefined) throw contextMissing(connection.name, key);
    if (/^\.+$/.test(textOf(value))) throw new Error(`"${key}" in the scope's context cannot be part of a path.`);
    return filled.replaceAll(`{${field}}`, encodeURIComponent(textOf(value)));
  }, path);
}

/** Many servers read query and body as one, so a field of the query is not left to the body either. */
export function injectIntoData(connection: Connection, data: unknown, context: Context): unknown {
  const { spec } = connection;
  const within = spec.protocol === "rest" && spec.format === "graphql" ? ["variables"] : [];
  return injectedInto(connection, context, "query", "body").reduce((body: unknown, { field, value, in: place }) => {
    const isAdded = place === "body";
    const steps = isAdded ? [...within, ...field.replace(/^variables\./, "").split(".")] : [field];
    const put = (item: unknown): unknown => {
      if (Array.isArray(item)) return item.map(put);
      if (isRecord(item)) return overwrite(item, steps, value, isAdded);
      if (isAdded) throw new Error(`\`data\` must be an object, since ${connection.name} adds "${field}" to it.`);
      return item;
    };
    return body === undefined && (!isAdded || value === undefined) ? body : put(body ?? {});
  }, data);
}

export function textOf(value: unknown): string {
  return isRecord(value) ? JSON.stringify(value) : String(value);
}

/** Whether a key is this field however it is spelt, or a part of it, as `org[$ne]` is of `org`. */
export function isSpellingOf(key: string, field: string): boolean {
  const steps = stepsOf(key);
  return steps.some((_, index) => steps.slice(0, index + 1).join("") === plainName(field));
}

/** Takes out every spelling of a field, and puts the value in if the field was there or `isAdded`. */
function overwrite(values: Context, steps: string[], value: unknown, isAdded: boolean): Context {
  const [first = "", ...deeper] = steps;
  const isRival = (key: string) =>
    isSpellingOf(key, steps.join(".")) || (deeper.length > 0 && plainName(key) === plainName(first));
  const others = Object.entries(values).filter(([key]) => !isRival(key));
  if (!isAdded && others.length === Object.keys(values).length) return values;

  const inner = values[first];
  const own = deeper.length > 0 ? overwrite(isRecord(inner) ? inner : {}, deeper, value, isAdded) : value;
  return Object.fromEntries(own === undefined ? others : [...others, [first, own]]);
}
