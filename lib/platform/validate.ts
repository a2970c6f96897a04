import type { z } from "zod";
import { Refusal } from "./errors";

const TYPE_NAMES: Record<string, string | undefined> = {
  string: "a string",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

export interface Problem {
  path: PropertyKey[];
  message: string;
}

/** Parses a value, or lists what is wrong with it in plain words. A null where none can be is a field left out. */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
): { value: z.output<Schema> } | { problems: Problem[] } {
  const parsed = schema.safeParse(value, { error: plainWords });
  if (parsed.success) return { value: parsed.data };

  const problems = parsed.error.issues.flatMap(problemsOf);
  const nulls = problems.filter((problem) => isAboutNullField(problem, value));
  if (nulls.length === 0) return { problems };
  const lighter = structuredClone(value);
  for (const { path } of nulls)
    Reflect.deleteProperty(valueAt(lighter, path.slice(0, -1)) as object, String(path.at(-1)));
  return check(schema, lighter);
}

function isAboutNullField(problem: Problem, root: unknown): boolean {
  const isAboutKey = "code" in problem && problem.code === "invalid_key";
  return !isAboutKey && typeof problem.path.at(-1) === "string" && valueAt(root, problem.path) === null;
}

function valueAt(root: unknown, path: PropertyKey[]): unknown {
  return path.reduce((value, key) => (value && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined), root);
}

/** Parses a part of a request, or refuses it, naming each field that is wrong. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, part: string): z.output<Schema> {
  const result = check(schema, value);
  if ("value" in result) return result.value;
  const details = result.problems.slice(0, 20).map(({ path, message }) => ({ field: fieldName(path), message }));
  const summary = details.map(({ field, message }) => `${field || part}: ${message}`).join("; ");
  throw new Refusal("invalid", "invalid_request", summary, details);
}

export function fieldName(path: PropertyKey[]): string {
  return path.map((key, index) => (typeof key === "number" ? `[${key}]` : (index ? "." : "") + String(key))).join("");
}

function plainWords(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "invalid_type") {
    if (issue.input === undefined) return "is required";
    const wanted = TYPE_NAMES[issue.expected];
    const given = TYPE_NAMES[Array.isArray(issue.input) ? "array" : typeof issue.input];
    const isAlike = wanted === given || issue.input === null || issue.expected === "int";
    return wanted && (isAlike ? `must be ${wanted}` : `must be ${wanted}, not ${given}`);
  }
  if (issue.code === "unrecognized_keys") return `has no field ${issue.keys.map((key) => `"${key}"`).join(" or ")}`;
  if (issue.code === "too_small" && issue.origin === "string" && issue.minimum === 1) return "must not be empty";
  return undefined;
}

/** A union's own complaint is only "Invalid input", so report the choice of the right type that came closest. */
function problemsOf(issue: z.core.$ZodIssue): Problem[] {
  const isWrongType = (inner: z.core.$ZodIssue) => inner.code === "invalid_type" && inner.path.length === 0;
  const choices = issue.code === "invalid_union" ? issue.errors.filter((choice) => !choice.some(isWrongType)) : [];
  const isOfItsKind = (choice: z.core.$ZodIssue[]) =>
    !choice.some(({ code, path }) => code === "unrecognized_keys" || (code === "invalid_value" && path[0] === "type"));
  const closest = choices.find(isOfItsKind) ?? choices[0];
  if (!closest) return [issue];
  return closest.flatMap(problemsOf).map(({ path, message }) => ({ path: [...issue.path, ...path], message }));
}
