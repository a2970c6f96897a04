import { isRecord } from "@/lib/platform/clean";
import { jsonOrText } from "./read-reply";

const LONGEST_REMEMBERED = 100;
const MOST_REMEMBERED = 2000;

/** What is left of a name whichever way it is written: `owner_id`, `ownerId` and `Owner-ID` are one. */
export const plainName = remembering((name) =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, ""),
);

/** The steps of `a.b`, `a[b]` or `a[0].b`. Places in a list are left out, so that a rule holds for every item. */
export const stepsOf = remembering((name): readonly string[] =>
  name
    .split(/[.[\]]/)
    .map(plainName)
    .filter((step) => !/^\d*$/.test(step)),
);

const spellingsOf = remembering((entity) => {
  const one = plainName(entity);
  return [one, `${one}s`, `${one}es`, one.replace(/y$/, "ies")];
});

export function wordsOf(text: string): string[] {
  const spaced = text.normalize("NFKC").replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

export function endsWith(path: string[], end: readonly string[]): boolean {
  return end.length > 0 && end.every((step, index) => path[path.length - end.length + index] === step);
}

/** Whether a key or a part of a path is an entity's name, or its plural. */
export function isNamedFor(name: string, entity: string): boolean {
  return spellingsOf(entity).includes(plainName(name));
}

/** Whether a text has a name among its words: `sortByOwnerId` and "owner_id desc" have `owner_id`. */
export function mentions(text: string, name: string): boolean {
  const wanted = plainName(name);
  const words = wordsOf(text);
  return words.some((_, start) => {
    let run = "";
    for (let at = start; at < words.length && run.length < wanted.length; at++) run += words[at];
    return run === wanted;
  });
}

export interface Leaf {
  /** As they are written. */
  keys: string[];
  path: string[];
  value: unknown;
}

/** Every plain value within a value, and within any JSON that a text of it holds, with what leads to it. */
export function leavesOf(value: unknown, keys: string[] = []): Leaf[] {
  if (Array.isArray(value)) return value.flatMap((item) => leavesOf(item, keys));
  if (isRecord(value)) return Object.entries(value).flatMap(([key, item]) => leavesOf(item, [...keys, key]));
  const inner = typeof value === "string" ? jsonOrText(value) : value;
  if (inner !== value) return leavesOf(inner, keys);
  return value === undefined ? [] : [{ keys, path: keys.flatMap(stepsOf), value }];
}

/** Every row of a long reply has the same few keys. */
export function remembering<Result extends NonNullable<unknown>>(
  work: (name: string) => Result,
): (name: string) => Result {
  const known = new Map<string, Result>();
  return (name) => {
    let result = known.get(name);
    if (result === undefined) {
      result = work(name);
      if (known.size >= MOST_REMEMBERED) known.clear();
      if (name.length <= LONGEST_REMEMBERED) known.set(name, result);
    }
    return result;
  };
}
