import { isRecord, startOf } from "@/lib/platform/clean";

/** About 6,000 tokens. */
export const LONGEST_RESULT = 24_000;
const ROOM_FOR_NOTE = 100;

/** How many items and characters each list and text keeps, from the gentlest cut to the hardest. */
const CUTS = [
  { items: 200, characters: LONGEST_RESULT * 0.8 },
  { items: 100, characters: 8000 },
  { items: 50, characters: 4000 },
  { items: 25, characters: 2000 },
  { items: 10, characters: 1000 },
  { items: 5, characters: 500 },
  { items: 2, characters: 200 },
];
/** An object's fields say what it is, so only one that is used as a list loses any. */
const FEWEST_FIELDS = 100;

/**
 * A result of a size that a model can read, with a note wherever something is missing. Its shape is kept where
 * that can be done. `redact` hides what a cut through the middle would leave half visible.
 */
export function cutToSize(result: unknown, redact: (text: string) => string): unknown {
  const whole = typeof result === "string" ? result : JSON.stringify(result);
  if (whole.length <= LONGEST_RESULT) return result;
  if (typeof result === "string") return cutText(result, LONGEST_RESULT - ROOM_FOR_NOTE, redact);

  const note = `This result had ${whole.length} characters, and was cut. Ask for less, with a filter or a page.`;
  for (const limits of CUTS) {
    const part = cut(result, limits, redact);
    const noted = isRecord(part) && !("cut" in part) ? { ...part, cut: note } : { result: part, cut: note };
    if (JSON.stringify(noted).length <= LONGEST_RESULT) return noted;
  }
  return cutText(whole, LONGEST_RESULT - ROOM_FOR_NOTE, redact);
}

function cut(value: unknown, limits: (typeof CUTS)[number], redact: (text: string) => string): unknown {
  if (typeof value === "string") return cutText(value, limits.characters, redact);
  if (Array.isArray(value)) {
    const kept = value.slice(0, limits.items).map((item) => cut(item, limits, redact));
    return value.length > kept.length ? [...kept, `[${value.length - kept.length} more items were cut]`] : kept;
  }
  if (!isRecord(value)) return value;
  const entries = Object.entries(value);
  const kept = entries.slice(0, Math.max(limits.items, FEWEST_FIELDS));
  const rest = entries.length > kept.length ? { "…": `[${entries.length - kept.length} more fields were cut]` } : {};
  return { ...Object.fromEntries(kept.map(([key, item]) => [key, cut(item, limits, redact)])), ...rest };
}

function cutText(text: string, length: number, redact: (text: string) => string): string {
  if (text.length <= length) return text;
  return `${startOf(redact(startOf(text, length * 2)), length)}\n[${text.length - length} more characters were cut]`;
}
