import { cleanJson, isRecord } from "@/lib/platform/clean";
import type { Tool } from "./tool";

/** Mends the slips that can mean only one thing: null for "none", an option in another case, an object as JSON text. */
export function asMeant(input: Record<string, unknown>, parameters: Tool["parameters"]): Record<string, unknown> {
  const { properties, required } = parameters;
  if (!isRecord(properties)) return input;
  const entries = Object.entries(input).flatMap(([name, given]) => {
    const schema = properties[name];
    const value = isRecord(schema) && typeof given === "string" ? fromText(given, schema) : given;
    const isRequired = Array.isArray(required) && required.includes(name);
    return value === null && !isRequired && refusesNull(schema) ? [] : [[name, value] as const];
  });
  return Object.fromEntries(entries);
}

function fromText(text: string, schema: Record<string, unknown>): unknown {
  if (schema.type === "object") return text === "" ? null : objectIn(text);
  const options: unknown[] = Array.isArray(schema.enum) ? schema.enum : [];
  const alike = options.filter((option) => typeof option === "string" && option.toLowerCase() === text.toLowerCase());
  return alike.length === 1 ? alike[0] : text;
}

function objectIn(text: string): unknown {
  try {
    const value: unknown = cleanJson(JSON.parse(text));
    return isRecord(value) ? value : text;
  } catch {
    return text;
  }
}

function refusesNull(schema: unknown): boolean {
  if (!isRecord(schema) || schema.nullable) return false;
  if (Array.isArray(schema.anyOf)) return schema.anyOf.every(refusesNull);
  return typeof schema.type === "string" && schema.type !== "null";
}
