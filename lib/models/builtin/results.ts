import { isRecord } from "@/lib/platform/clean";
import type { ToolUse } from "./conversation";
import { anyOf, asSentence, capitalized, labelOf, wordsOf } from "./wording";

const MAX_ROWS = 12;
const MAX_VALUE_LENGTH = 1500;
const SUMMARY_KEYS = ["message", "summary", "answer", "text", "result"];
const SUCCESS_FLAGS = ["ok", "success"];
const VERDICT_KEY = /^(?:is )?(?:status|state|result|outcome|available|found|valid|eligible|\w+ed)$/;
/** In a result, and in a condition on one. */
export const BAD_NEWS = anyOf(
  [
    /no|not|none|nothing|cannot|\w+n['’]t|fail\w*|errors?|invalid|ineligible|wrong|missing|expired/,
    /un(?:available|able|known|successful)|declined|denied|refused|rejected|taken|full|conflict/,
  ],
  { before: String.raw`\b`, after: String.raw`\b` },
);

/** What a tool gave, or why it failed, in readable words. */
export function describeResult({ name, output }: ToolUse): string {
  const label = labelOf(name);
  if (!output || output.type === "execution-denied") return `“${capitalized(label)}” was not carried out.`;
  const value =
    output.type === "content"
      ? output.value.map((part) => ("text" in part ? part.text : "")).join("\n")
      : parsed(output.value);

  if (output.type.startsWith("error") || reportsFailure(value)) {
    const refusal = describeRefusal(reasonOf(value));
    if (refusal) return refusal;
    return `Sorry, “${label}” did not work: ${asSentence(reasonOf(value))}`;
  }
  if (Array.isArray(value)) {
    return value.length > 0 ? `Here is what I found:\n\n${bulleted(value.map(inline))}` : "I found nothing.";
  }
  if (isRecord(value)) return describeClock(value) ?? describeRecord(label, value);
  if (value === null || value === "") return "Done.";
  return typeof value === "string" ? inline(value) : `The result is ${inline(value)}.`;
}

/** Whether a tool did what was asked, as far as its result says. */
export function hasSucceeded({ output }: ToolUse): boolean {
  if (!output || !("value" in output) || output.type.startsWith("error")) return false;
  const value = parsed(output.value);
  if (Array.isArray(value)) return value.length > 0;
  if (!isRecord(value))
    return value !== false && !(typeof value === "string" && BAD_NEWS.test(value.split(/[.!\n]/)[0] ?? ""));

  const verdicts = Object.entries(value).filter(([key]) => VERDICT_KEY.test(wordsOf(key)));
  const isBad = (verdict: unknown) =>
    verdict === false || (typeof verdict === "string" && BAD_NEWS.test(wordsOf(verdict)));
  return !reportsFailure(value) && !verdicts.some(([, verdict]) => isBad(verdict));
}

/** A result mostly reaches a model as the text of its JSON. */
export function parsed(value: unknown): unknown {
  if (typeof value !== "string" || !/^\s*[[{]|^(?:null|true|false)$/.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

function reportsFailure(value: unknown): boolean {
  return isRecord(value) && (Boolean(value.error) || SUCCESS_FLAGS.some((flag) => value[flag] === false));
}

function reasonOf(value: unknown): string {
  if (!isRecord(value)) return inline(value) || "it gave no reason";
  const reason = [value.error, value.message, value.reason].find((part) => part && part !== true);
  return reason ? reasonOf(reason) : inline(detailsOf(value)) || "it gave no reason";
}

/** The rules speak to a model, in words that a user should not hear. */
function describeRefusal(reason: string): string | undefined {
  if (reason.startsWith("The user did not approve")) return "All right, I have not done that.";
  const forbidden = / is not allowed, and was not done\..*?(?:The reason given: (.+))?$/s.exec(reason);
  return forbidden ? `Sorry, I am not allowed to do that. ${asSentence(forbidden[1] ?? "It was not done")}` : undefined;
}

function describeClock({ date, time, weekday, time_zone: zone }: Record<string, unknown>): string | undefined {
  if (![date, time, weekday, zone].every((part) => typeof part === "string")) return undefined;
  const day = new Date(`${date}T00:00Z`);
  const spelled = Number.isNaN(day.getTime())
    ? date
    : day.toLocaleDateString("en-US", { dateStyle: "long", timeZone: "UTC" });
  return `It is ${time} on ${weekday}, ${spelled} (${zone}).`;
}

function describeRecord(label: string, record: Record<string, unknown>): string {
  const summaryKey = SUMMARY_KEYS.find((key) => typeof record[key] === "string");
  const rows = Object.entries(detailsOf(record))
    .filter(([key]) => key !== summaryKey)
    .map(([key, value]) => rowOf(capitalized(labelOf(key)), value));
  const summary = summaryKey && inline(record[summaryKey]);

  if (rows.length === 0) return summary || "Done.";
  return `${summary || `Here is the result of “${label}”:`}\n\n${bulleted(rows)}`;
}

function rowOf(label: string, value: unknown): string {
  if (!Array.isArray(value) || !value.some(isRecord)) return `${label}: ${inline(value)}`;
  return `${label}:\n${bulleted(value.map(inline), "  ")}`;
}

function detailsOf(record: Record<string, unknown>): Record<string, unknown> {
  const tells = ([key, value]: [string, unknown]) => value !== null && value !== "" && !SUCCESS_FLAGS.includes(key);
  return Object.fromEntries(Object.entries(record).filter(tells));
}

function inline(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return shortened(value.map(inline)).join(value.some(isRecord) ? "; " : ", ") || "none";
  if (isRecord(value)) {
    const pairs = Object.entries(detailsOf(value)).map(([key, part]) => `${labelOf(key)}: ${inline(part)}`);
    return shortened(pairs).join(", ");
  }
  const text = String(value ?? "");
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
}

function bulleted(rows: string[], indent = ""): string {
  return shortened(rows)
    .map((row) => `${indent}- ${row}`)
    .join("\n");
}

function shortened(rows: string[]): string[] {
  return rows.length > MAX_ROWS ? [...rows.slice(0, MAX_ROWS), `and ${rows.length - MAX_ROWS} more`] : rows;
}
