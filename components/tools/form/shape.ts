export type Values = Record<string, unknown>;

export interface Member {
  name: string;
  schema: unknown;
  isRequired: boolean;
}

type Control =
  | { kind: "text" }
  | { kind: "number" }
  | { kind: "choice"; options: unknown[] }
  | { kind: "list"; item: unknown }
  | { kind: "group"; members: Member[]; takesOthers: boolean }
  | { kind: "pairs"; takesOnlyText: boolean }
  | { kind: "variants"; variants: unknown[] }
  | { kind: "any" };

/** One level of a JSON Schema, as the control that suits it. What lies below is read when it is shown. */
export type Shape = Control & { label: string; description?: string; default?: unknown };

/** References may go round in a circle. */
const MOST_HOPS = 12;

export function isValues(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const valuesOf = (value: unknown): Values => (isValues(value) ? value : {});
export const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

/** A schema may come from anyone's server, so whatever cannot be read becomes a box that takes any value. */
export function shapeOf(schema: unknown, root: unknown): Shape {
  const flat = flatten(schema, root, MOST_HOPS);
  const control = controlFor(flat);
  return { ...control, label: labelOf(control, flat), description: textOf(flat.description), default: flat.default };
}

function controlFor(schema: Values): Control {
  const { properties, required, additionalProperties } = schema;
  const options = "const" in schema ? [schema.const] : itemsOf(schema.enum);
  if (options.length > 0) return { kind: "choice", options };

  const variants = variantsOf(schema);
  const members = Object.entries(valuesOf(properties)).map(([name, member]) => {
    return { name, schema: member, isRequired: itemsOf(required).includes(name) };
  });
  if (members.length > 0) return { kind: "group", members, takesOthers: Boolean(additionalProperties) };
  if (variants.length > 0) {
    const constants = variants.map((variant) => valuesOf(variant).const);
    return constants.includes(undefined) ? { kind: "variants", variants } : { kind: "choice", options: constants };
  }

  switch (soleTypeOf(schema)) {
    case "string":
      return { kind: "text" };
    case "number":
    case "integer":
      return { kind: "number" };
    case "boolean":
      return { kind: "choice", options: [true, false] };
    case "array":
      return { kind: "list", item: schema.items };
    case "object":
      if (additionalProperties === false) return { kind: "group", members, takesOthers: false };
      return { kind: "pairs", takesOnlyText: valuesOf(additionalProperties).type === "string" };
    default:
      return { kind: "any" };
  }
}

function labelOf({ kind }: Control, schema: Values): string {
  if (kind === "group") return textOf(schema.title) ?? "object";
  return textOf(schema.format) ?? soleTypeOf(schema) ?? (kind === "any" ? "text or JSON" : "");
}

/** Follows `$ref`, and merges `allOf` and a union of one. */
function flatten(schema: unknown, root: unknown, hops: number): Values {
  const own = valuesOf(schema);
  if (hops === 0) return {};
  const variants = variantsOf(own);
  const isUnion = variants.length > 1;
  const parts = [pointedAt(own.$ref, root), ...itemsOf(own.allOf), isUnion ? undefined : variants[0]].filter(isValues);
  const flatParts = parts.map((part) => flatten(part, root, Math.floor((hops - 1) / parts.length)));
  const { anyOf, oneOf, ...plain } = own;
  return [...flatParts, isUnion ? { ...plain, anyOf, oneOf } : plain].reduce(merge, {});
}

function merge(base: Values, more: Values): Values {
  const properties = { ...valuesOf(base.properties), ...valuesOf(more.properties) };
  return { ...base, ...more, properties, required: [...itemsOf(base.required), ...itemsOf(more.required)] };
}

function pointedAt(reference: unknown, root: unknown): unknown {
  const [start, ...steps] = textOf(reference)?.split("/") ?? [];
  if (start !== "#") return undefined;
  return steps.reduce((place, step) => valuesOf(place)[step.replaceAll("~1", "/").replaceAll("~0", "~")], root);
}

/** A field that may be null is one that may be left empty. */
function variantsOf({ anyOf, oneOf }: Values): unknown[] {
  return itemsOf(anyOf ?? oneOf).filter((variant) => valuesOf(variant).type !== "null");
}

function soleTypeOf({ type }: Values): string | undefined {
  const types = [type].flat().filter((name) => name !== "null");
  return types.length === 1 ? textOf(types[0]) : undefined;
}
