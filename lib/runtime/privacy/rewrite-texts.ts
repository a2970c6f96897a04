import { isRecord } from "@/lib/platform/clean";

/** A copy of a JSON value with each text, key and number passed through `rewrite`. */
export function rewriteTexts(value: unknown, rewrite: (text: string) => string): unknown {
  if (typeof value === "string") return rewrite(value);
  if (typeof value === "number") {
    const rewritten = rewrite(String(value));
    return rewritten === String(value) ? value : rewritten;
  }
  if (Array.isArray(value)) return value.map((item) => rewriteTexts(item, rewrite));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [rewrite(key), rewriteTexts(item, rewrite)]));
}
