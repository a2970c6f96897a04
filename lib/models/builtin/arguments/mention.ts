import type { Kind } from "./kinds";

/** A stretch of a message that could be an argument. */
export interface Mention {
  /** `proper` is any capitalized name; `vague` is a time that names no day, and fills nothing. */
  kind: Kind | "quote" | "street" | "proper" | "vague";
  value: unknown;
  text: string;
  start: number;
  end: number;
}

export function overlaps(a: Mention, b: Mention): boolean {
  return a.start < b.end && b.start < a.end;
}

/** Blanks the mentions out, keeping every other word in its place. */
export function masked(text: string, mentions: Mention[], blank = " "): string {
  return mentions.reduce(
    (rest, { start, end }) => rest.slice(0, start) + blank.repeat(end - start) + rest.slice(end),
    text,
  );
}
