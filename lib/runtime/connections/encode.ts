import { randomUUID } from "node:crypto";
import type { Wire } from "@/lib/agents/connections/spec-schema";
import { isRecord } from "@/lib/platform/clean";

type Pair = [name: string, value: string];

/** Values as a query or a form spells them: `a[b]=c` for what is nested, and `a[0][b]=c` for a list of objects. */
export function pairsOf(values: Record<string, unknown>, lists: Wire["lists"] = "repeat"): Pair[] {
  function spell(name: string, value: unknown): Pair[] {
    if (value === undefined || value === null) return [];
    if (isRecord(value)) return Object.entries(value).flatMap(([key, item]) => spell(`${name}[${key}]`, item));
    if (!Array.isArray(value)) return [[name, String(value)]];

    if (value.some((item) => typeof item === "object" && item !== null)) {
      return value.flatMap((item, index) => spell(`${name.replace(/\[\]$/, "")}[${index}]`, item));
    }
    const isMarked = name.endsWith("[]");
    if (lists === "comma" && !isMarked) return value.length > 0 ? [[name, value.join(",")]] : [];
    return value.flatMap((item) => spell(lists === "brackets" && !isMarked ? `${name}[]` : name, item));
  }
  return Object.entries(values).flatMap(([name, value]) => spell(name, value));
}

/** The reverse, as far as names go: one that comes twice has a list. */
export function valuesIn(query: string): Record<string, unknown> {
  const pairs = new URLSearchParams(query);
  const entries = [...new Set(pairs.keys())].map((name) => {
    const values = pairs.getAll(name);
    return [name, values.length > 1 ? values : values[0]] as const;
  });
  return Object.fromEntries(entries);
}

export function encodeBody(data: unknown, { bodyEncoding = "json", lists }: Wire): { type: string; text: string } {
  if (bodyEncoding === "json") return { type: "application/json", text: JSON.stringify(data) };
  if (bodyEncoding === "text") {
    return { type: "text/plain; charset=utf-8", text: typeof data === "string" ? data : JSON.stringify(data) };
  }
  if (!isRecord(data)) throw new Error("This endpoint takes a form, so `data` must be an object of its fields.");
  const pairs = pairsOf(data, lists);
  if (bodyEncoding === "multipart") return multipart(pairs);
  return { type: "application/x-www-form-urlencoded", text: new URLSearchParams(pairs).toString() };
}

/** As text rather than FormData, so that it can be signed. */
function multipart(pairs: Pair[]): { type: string; text: string } {
  const boundary = randomUUID();
  const parts = pairs.map(([name, value]) => {
    const quoted = name.replace(/["\r\n]/g, encodeURIComponent);
    return `--${boundary}\r\nContent-Disposition: form-data; name="${quoted}"\r\n\r\n${value}\r\n`;
  });
  return { type: `multipart/form-data; boundary=${boundary}`, text: `${parts.join("")}--${boundary}--\r\n` };
}
