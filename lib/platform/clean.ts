import { Refusal } from "./errors";

const MAX_DEPTH = 64;

/** Replaces what Postgres cannot store: NULs and halves of surrogate pairs. */
export function cleanText(text: string): string {
  return text.toWellFormed().replaceAll("\0", "\uFFFD");
}

/** `cleanText` on every string and key of a JSON value. */
export function cleanJson<T>(value: T): T {
  return clean(value, 0) as T;
}

function clean(value: unknown, depth: number): unknown {
  if (typeof value === "string") return cleanText(value);
  if (value === null || typeof value !== "object") return value;
  if (depth >= MAX_DEPTH) {
    throw new Refusal("invalid", "too_deep", `The JSON is nested more than ${MAX_DEPTH} levels deep. Flatten it.`);
  }
  if (Array.isArray(value)) return value.map((item) => clean(item, depth + 1));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [cleanText(key), clean(item, depth + 1)]));
}

/** The start of a text, no longer than `length` and never cut inside a character. */
export function startOf(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).replace(/[\uD800-\uDBFF]$/, "");
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** JSON that is the same whatever order an object's keys are in. Clients and Postgres both reorder them. */
export function sortedJson(root: unknown): string {
  return JSON.stringify(root, (_key, value: unknown) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );
}
