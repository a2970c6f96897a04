import type { Problem } from "@/lib/platform/validate";

type Schema = Record<string, unknown>;

const HOLDS_SCHEMAS = ["properties", "$defs", "definitions", "anyOf", "oneOf", "allOf"];

/** What a provider would refuse in a strict tool's JSON Schema, found when it is saved rather than in a turn. */
export function strictModeProblems(schema: unknown, path: PropertyKey[]): Problem[] {
  if (!isSchema(schema)) return [];
  const nested = HOLDS_SCHEMAS.flatMap((keyword) =>
    entriesOf(schema[keyword]).flatMap(([key, inner]) => strictModeProblems(inner, [...path, keyword, key])),
  );
  return [...objectProblems(schema, path), ...nested, ...strictModeProblems(schema.items, [...path, "items"])];
}

function objectProblems(schema: Schema, path: PropertyKey[]): Problem[] {
  if (![schema.type].flat().includes("object") && !schema.properties) return [];
  const required = Array.isArray(schema.required) ? schema.required : [];
  const messages = entriesOf(schema.properties)
    .filter(([name]) => !required.includes(name))
    .map(([name]) => `strict mode needs "${name}" in "required". To make it optional, add "null" to its type`);
  if (schema.additionalProperties !== false) messages.push('strict mode needs "additionalProperties": false');
  return messages.map((message) => ({ path, message }));
}

function entriesOf(value: unknown): [string | number, unknown][] {
  if (Array.isArray(value)) return [...value.entries()];
  return isSchema(value) ? Object.entries(value) : [];
}

function isSchema(value: unknown): value is Schema {
  return typeof value === "object" && value !== null;
}
