// A graph that is still being written can hold anything anywhere, so these readers take what comes.

export type Path = (string | number)[];
export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function fieldsOf(value: unknown): Fields {
  return isFields(value) ? value : {};
}

/** One value where a list belongs counts as a list of one. */
export function listOf(value: unknown): unknown[] {
  return value == null ? [] : [value].flat();
}

export function textOf(value: unknown): string {
  if (value == null) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value).trim();
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (typeof key === "number" ? listOf(value)[key] : fieldsOf(value)[key]), root);
}

export function keyOf(path: Path): string {
  return path.join(".");
}
