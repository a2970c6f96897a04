import { isNamedFor, plainName, remembering, wordsOf } from "../names";
import { jsonOrText } from "../read-reply";

/** What is known of a reply before it is read. Nothing is, for an error. */
export interface Expected {
  returns?: string[];
  /** Where `returns` does not say: the entity that its route is named for, if that one's rows are not scoped. */
  about?: string[];
  /** The segments of the path that was asked for. A call that is known by a name has none. */
  route?: string[];
  /** The scoped entity whose rows it is made of. */
  rowsOf?: string;
  /** The field that the whole reply is the value of, as with GET /contacts/1/email. */
  field?: string;
  /** Whether a text is a value out of JSON, rather than a document that cannot be looked into. */
  isValue?: boolean;
  /** The real names of fields that GraphQL was asked to call otherwise. */
  aliases?: ReadonlyMap<string, string>;
}

export type Row = Record<string, unknown>;

const WRAPPERS = /^(data|items?|results?|records?|rows|values?|content|entries|list|hits|edges|nodes?|embedded)$/;

export function realName(key: string, { aliases }: Expected): string {
  return aliases?.get(key) ?? key;
}

/** A row has an id. What has none may be an envelope, like `{data: [...], next}`. */
export function hasId(record: Record<string, unknown>): boolean {
  return Object.keys(record).some((key) => plainName(key) === "id");
}

export const isWrapperKey = remembering((name) => WRAPPERS.test(plainName(name)));

/** Whether a name such as `deals`, `openDeals` or `list_purchase_orders` speaks of an entity. */
export function speaksOf(name: string, entity: string): boolean {
  const words = wordsOf(name);
  const length = wordsOf(entity).length;
  return isNamedFor(name, entity) || words.some((_, at) => isNamedFor(words.slice(at, at + length).join(""), entity));
}

/** The entities that may be under a key of a record. Absent where it could be any. */
export function entitiesUnder(
  name: string,
  record: Record<string, unknown>,
  own: string[] | undefined,
  { returns = [] }: Expected,
): string[] | undefined {
  const named = returns.filter((entity) => isNamedFor(name, entity));
  if (named.length > 0) return named;
  return isWrapperKey(name) && !hasId(record) ? own : undefined;
}

/** A record without the fields for which `rewrite` gives nothing. Most of a long reply is left as it is, and not copied. */
export function rewriteFields(record: Row, rewrite: (key: string, item: unknown) => unknown): Row {
  const keys = Object.keys(record);
  const items = keys.map((key) => rewrite(key, record[key]));
  if (keys.every((key, at) => items[at] === record[key])) return record;
  return Object.fromEntries(keys.map((key, at) => [key, items[at]] as const).filter(([, item]) => item !== undefined));
}

/** Whether a value may have fields within it. */
export function mayNest(value: unknown): boolean {
  return typeof value === "string" ? /^\s*[[{]/.test(value) : typeof value === "object";
}

/** Rules hold for JSON within a text too. A text that they do not change stays as it was written. */
export function rewriteInnerJson(text: string, rewrite: (value: unknown) => unknown): string {
  const inner = jsonOrText(text);
  if (typeof inner === "string") return text;
  const rewritten = JSON.stringify(rewrite(inner) ?? null);
  return rewritten === JSON.stringify(inner) ? text : rewritten;
}
