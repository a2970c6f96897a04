import type { JSONSchema7 } from "@ai-sdk/provider";
import { isRecord, labelOf, wordsOf } from "../wording";
import { kindOf, type Kind } from "./kinds";

const MAX_DEPTH = 4;

/** One value that a tool takes. Nested objects are flattened, so that each can be asked for by itself. */
export interface Field {
  path: string[];
  label: string;
  description: string;
  kind: Kind;
  options: { value: unknown; label: string }[];
  /** The user must give it. */
  required: boolean;
  /** What a schema that demands the key gets when the user gave nothing: its default, or null. */
  otherwise: unknown;
  many: boolean;
  /** A date with a time is two fields, since people often give one without the other. */
  half: boolean;
  /** Of one value, even in a list. */
  schema: JSONSchema7;
}

/** With no schema to go by, whatever can be recognised is passed under its usual name. */
const ANY_ARGUMENTS: JSONSchema7 = {
  properties: Object.fromEntries(
    ["path", "url", "email", "phone", "id", "location", "date", "time"].map((name) => [name, {}]),
  ),
};

export function fieldsOf(root: JSONSchema7): Field[] {
  const isOpen = root.properties ? Object.keys(root.properties).length === 0 && root.additionalProperties : true;
  return fieldsUnder(isOpen && root.additionalProperties !== false ? ANY_ARGUMENTS : root, [], root);
}

function fieldsUnder(parent: JSONSchema7, parentPath: string[], root: JSONSchema7): Field[] {
  return Object.entries(parent.properties ?? {}).flatMap(([name, definition]) => {
    const path = [...parentPath, name];
    const outer = simplified(definition, root);
    const many = outer.schema.type === "array";
    const schema = many ? simplified(outer.schema.items, root).schema : outer.schema;
    const demanded = parent.required?.includes(name) ?? false;
    const fallback = outer.schema.const ?? outer.schema.default ?? (outer.nullable ? null : undefined);
    const required = demanded && fallback === undefined;
    // A list of objects gets one entry.
    if (schema.properties && required && path.length < MAX_DEPTH)
      return fieldsUnder(schema, many ? [...path, "0"] : path, root);

    const label = labelOf(schema.title && name.length <= 2 ? schema.title : name);
    const description = outer.schema.description ?? "";
    const options = (schema.enum ?? [])
      .filter((value) => value !== null)
      .map((value) => ({ value, label: optionLabel(value) }));
    const field = {
      path,
      label,
      description,
      options,
      required,
      otherwise: demanded ? fallback : undefined,
      many,
      schema,
    };
    const kind = kindOf(wordsOf(name), description, schema);
    if (kind !== "datetime") return [{ ...field, kind, half: false }];
    return (["date", "time"] as const).map((half) => ({ ...field, kind: half, half: true }));
  });
}

function optionLabel(value: unknown): string {
  return String(value).replaceAll("_", " ");
}

/** Follows a local `$ref`, and takes the first of several types that is not null. */
function simplified(definition: unknown, root: JSONSchema7, depth = 0): { schema: JSONSchema7; nullable: boolean } {
  if (!isRecord(definition) || depth > MAX_DEPTH) return { schema: {}, nullable: false };
  const { $ref, anyOf, oneOf, allOf, ...own } = definition as JSONSchema7;
  const branches = $ref ? [lookUp($ref, root)] : (anyOf ?? oneOf ?? allOf ?? []);
  const inner = branches.map((branch) => simplified(branch, root, depth + 1));
  const real = inner.filter((branch) => branch.schema.type !== undefined || !branch.nullable);
  const constants = real.flatMap((branch) => branch.schema.const ?? []);
  const types = [own.type ?? []].flat();

  const base = constants.length > 1 ? { enum: constants } : real[0]?.schema;
  return {
    schema: { ...base, ...own, type: types.find((type) => type !== "null") ?? real[0]?.schema.type },
    nullable: types.includes("null") || inner.some((branch) => branch.nullable),
  };
}

function lookUp(reference: string, root: JSONSchema7): unknown {
  const steps = reference.split("/").slice(1);
  return steps.reduce<unknown>((node, step) => (isRecord(node) ? node[step] : undefined), root);
}
