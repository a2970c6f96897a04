import { isRecord } from "@/lib/platform/clean";
import { TextFinder } from "../../privacy/text-finder";
import { leavesOf, remembering } from "../names";
import { mayNest, rewriteFields } from "./reply-shape";

const SHORTEST = 6;
const LONGEST = 200;

/** A value that was removed from one field may stand in a note as well, or in an error's message. */
export function withoutEchoes(body: unknown, removed: unknown[]): unknown {
  const values = removed.flatMap((item) =>
    mayNest(item) ? leavesOf(item).map(({ value }) => String(value)) : String(item),
  );
  const wanted = new Set(
    values
      .filter(isTelling)
      .map(squeeze)
      .filter(({ length }) => length >= SHORTEST),
  );
  if (wanted.size === 0) return body;
  const starts = new Set([...wanted].map((value) => value.slice(0, SHORTEST)));
  const lengths = [...new Set([...wanted].map((value) => value.length))];

  // A long list has thousands of values and hardly an echo, so the finder is given only those that may be there.
  function redactText(text: string): string {
    const squeezed = text.length < SHORTEST ? "" : squeeze(text);
    let finder: TextFinder | undefined;
    for (let at = 0; at + SHORTEST <= squeezed.length; at++) {
      if (!starts.has(squeezed.slice(at, at + SHORTEST))) continue;
      const candidates = lengths.map((length) => squeezed.slice(at, at + length));
      for (const candidate of candidates) if (wanted.has(candidate)) (finder ??= new TextFinder()).add(candidate);
    }
    return finder?.redact(text) ?? text;
  }

  const redactKey = remembering(redactText);

  function redact(value: unknown): unknown {
    if (typeof value === "string") return redactText(value);
    if (Array.isArray(value)) return value.map(redact);
    if (!isRecord(value)) return value;
    const record = rewriteFields(value, (_key, item) => redact(item));
    if (Object.keys(record).every((key) => redactKey(key) === key)) return record;
    return Object.fromEntries(Object.entries(record).map(([key, item]) => [redactKey(key), item]));
  }
  return redact(body);
}

/** A word as common as "pending" is left alone, or other fields would go with it. */
function isTelling(value: string): boolean {
  return value.length <= LONGEST && (/[\d@]/.test(value) || value.length >= 20);
}

function squeeze(text: string): string {
  // Several times faster, and the same for most texts.
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().replace(/[^a-z\d]+/g, "");
  return text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "");
}
