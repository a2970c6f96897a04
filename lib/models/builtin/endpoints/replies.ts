import type { JSONValue, LanguageModelV3ToolResultOutput as Output } from "@ai-sdk/provider";
import { isRecord, startOf } from "@/lib/platform/clean";
import { parsed } from "../results";
import { wordsOf } from "../wording";

const FIELDS_OF_A_ROW = 5;
const FIELDS_OF_A_RECORD = 10;
const LONGEST_IN_A_ROW = 160;
/** The fields that say most to a person, the best first. */
const TELLING = [
  /^(?:(?:full|friendly|display|real) )?(?:title|name|subject|login|username)$/,
  /^(?:number|s?id)$/,
  /^(?:status|state|email|amount|total|price|currency|score|error|ok|success)$/,
  /^(?:extract|summary|text|description|message|body)$/,
];
const FAILURE = /^.+? failed with status (\d{3})[^:]*?(?:: (.*?)|\.)(?: Headers: .*)?$/s;
const MEANINGS: Record<string, string | undefined> = {
  401: "the connection's credentials were not accepted",
  403: "the connection is not permitted to do that",
  404: "it was not found",
  429: "there have been too many requests. Try again later",
};

/** A result of `request`, without its envelope and with only what a person would want to hear. */
export function briefly(output: Output): Output {
  if (!("value" in output)) return output;
  const value = parsed(output.value);
  if (output.type.startsWith("error")) return { type: "error-text", value: reasonIn(value) };
  if (!isRecord(value) || !("status" in value)) return output;

  const content = withoutWrappers(value.data);
  const [error] = Array.isArray(value.errors) ? value.errors : [];
  if (error && content === null) return { type: "error-text", value: messageIn(error) ?? "it gave no reason" };
  if (content === null && value.status === 200 && value.data !== null) return { type: "json", value: [] };
  return { type: "json", value: (trimmed(content, FIELDS_OF_A_RECORD) ?? null) as JSONValue };
}

function reasonIn(value: unknown): string {
  const text = isRecord(value) ? String(value.error ?? JSON.stringify(value)) : String(value);
  const [, status, body = ""] = FAILURE.exec(text) ?? [];
  if (!status) return text;
  const said = messageIn(parsed(body));
  const meaning = MEANINGS[status] ?? `the system answered with status ${status}`;
  return said && status !== "404" ? `${meaning} (${said.replace(/\.$/, "")})` : meaning;
}

function messageIn(body: unknown): string | undefined {
  if (typeof body === "string") return body.startsWith("<") ? undefined : startOf(body, 300) || undefined;
  if (Array.isArray(body)) return messageIn(body[0]);
  return isRecord(body) ? messageIn(body.message ?? body.error ?? body.errors ?? body.detail ?? body.title) : undefined;
}

/** `{items: [...], has_more: true}` is its items, and `{pet: {...}}` the pet. */
function withoutWrappers(value: unknown): unknown {
  if (!isRecord(value) || value.error) return value ?? null;
  const entries = Object.entries(value).filter(([key]) => key !== "ok");
  const isRow = entries.some(([key]) => rankOf(key) <= 1);
  if (isRow) return value;

  const lists = entries.filter(([, part]) => Array.isArray(part) && part.every(isRecord));
  const [only, another] = lists.length > 0 ? lists : entries;
  const isInner = only && !another && typeof only[1] === "object";
  return isInner ? withoutWrappers(only[1]) : value;
}

function trimmed(value: unknown, most: number): unknown {
  if (Array.isArray(value)) return value.map((item) => trimmed(withoutWrappers(item), FIELDS_OF_A_ROW));
  if (typeof value === "string") return plainText(value, most === FIELDS_OF_A_ROW);
  if (!isRecord(value)) return value;

  const said = Object.entries(value).flatMap(([key, part]) => {
    const short = isRecord(part) || Array.isArray(part) ? labelsOf(part) : trimmed(part, most);
    const isApiLink = /^(?:https?:)?\//.test(String(short)) && !/^(?:html )?url$/.test(wordsOf(key));
    return short === null || short === "" || isApiLink ? [] : [[key, short] as const];
  });
  return Object.fromEntries(said.sort(([one], [other]) => rankOf(one) - rankOf(other)).slice(0, most));
}

function rankOf(key: string): number {
  const rank = TELLING.findIndex((names) => names.test(wordsOf(key)));
  return rank < 0 ? TELLING.length : rank;
}

/** What lies within a row is known by its name alone. */
function labelsOf(value: unknown): string {
  if (Array.isArray(value)) return value.slice(0, FIELDS_OF_A_ROW).map(labelsOf).filter(Boolean).join(", ");
  if (!isRecord(value)) return String(value ?? "");
  const name = Object.entries(value).find(([key]) => rankOf(key) === 0)?.[1];
  return typeof name === "string" ? name : "";
}

function plainText(text: string, isInRow: boolean): string {
  const plain = text.replace(/<\/?(?:p|br)\b[^<>]*>/g, " ").replace(/<\/?[a-z][^<>]*>/g, "");
  if (!isInRow) return plain;
  const line = plain.replace(/\s+/g, " ");
  return line.length > LONGEST_IN_A_ROW ? `${startOf(line, LONGEST_IN_A_ROW)}…` : line;
}
