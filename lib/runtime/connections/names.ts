import { isRecord } from "@/lib/platform/clean";

/** What is left of a name whichever way it is written: `owner_id`, `ownerId` and `Owner-ID` are one. */
export function plainName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The steps of `a.b`, `a[b]` or `a[0].b`. Places in a list are left out, so that a rule holds for every item. */
export function stepsOf(name: string): string[] {
  return name
    .split(/[.[\]]/)
    .map(plainName)
    .filter((step) => !/^\d*$/.test(step));
}

export function wordsOf(text: string): string[] {
  const spaced = text.normalize("NFKC").replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

export function endsWith(path: string[], end: string[]): boolean {
  return end.length > 0 && end.every((step, index) => path[path.length - end.length + index] === step);
}

/** Whether a key or a part of a path is an entity's name, or its plural. */
export function isNamedFor(name: string, entity: string): boolean {
  const one = plainName(entity);
  return [one, `${one}s`, `${one}es`, one.replace(/y$/, "ies")].includes(plainName(name));
}

export interface Leaf {
  path: string[];
  value: unknown;
}

/** Every plain value within a value, with the steps that lead to it. */
export function leavesOf(value: unknown, path: string[] = []): Leaf[] {
  if (Array.isArray(value)) return value.flatMap((item) => leavesOf(item, path));
  if (!isRecord(value)) return value === undefined ? [] : [{ path, value }];
  return Object.entries(value).flatMap(([key, item]) => leavesOf(item, [...path, ...stepsOf(key)]));
}
