import { labelOf, wordsOf } from "../wording";
import { kindOf, type Kind } from "./kinds";
import { shapeOf, type Shape } from "./shape";

const MAX_DEPTH = 4;
/** A schema that refers to itself would otherwise unfold into millions. */
const MAX_FIELDS = 50;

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
  schema: Shape;
}

/** With no schema to go by, whatever can be recognised is passed under its usual name. */
const USUAL_NAMES = ["path", "url", "email", "phone", "id", "location", "date", "time"];

export function fieldsOf(root: unknown): Field[] {
  const shape = shapeOf(root, root);
  const isOpen = shape.properties ? Object.keys(shape.properties).length === 0 && shape.additionalProperties : true;
  if (isOpen && shape.additionalProperties !== false) {
    shape.properties = Object.fromEntries(USUAL_NAMES.map((name) => [name, {}]));
  }
  const fields: Field[] = [];
  for (const field of fieldsUnder(shape, [], root)) {
    if (fields.push(field) >= MAX_FIELDS) break;
  }
  return fields;
}

function* fieldsUnder(parent: Shape, parentPath: string[], root: unknown): Generator<Field> {
  for (const [name, definition] of Object.entries(parent.properties ?? {})) {
    const path = [...parentPath, name];
    const outer = shapeOf(definition, root);
    const many = outer.type === "array";
    const schema = many ? shapeOf(outer.items, root) : outer;
    const demanded = parent.required?.includes(name) ?? false;
    const fallback = outer.const ?? outer.default ?? (outer.nullable ? null : undefined);
    const required = demanded && fallback === undefined;
    if (required && schema.required?.length && path.length < MAX_DEPTH) {
      // A list of objects gets one entry.
      yield* fieldsUnder(schema, many ? [...path, "0"] : path, root);
      continue;
    }

    const description = outer.description ?? "";
    const otherwise = demanded ? fallback : undefined;
    const field = {
      path,
      label: labelOf(name),
      description,
      options: optionsOf(schema),
      required,
      otherwise,
      many,
      schema,
    };
    const kind = kindOf(wordsOf(name), description, schema);
    if (kind === "datetime") yield* (["date", "time"] as const).map((half) => ({ ...field, kind: half, half: true }));
    else yield { ...field, kind, half: false };
  }
}

function optionsOf(schema: Shape): Field["options"] {
  const values = (schema.enum ?? []).filter((value) => typeof value !== "object");
  return values.map((value) => ({ value, label: String(value).replaceAll("_", " ") }));
}
