import type { Nested } from "../parameters";
import { literalOf, optionsOf, proseOf } from "../prose";
import type { Shape, Shapes } from "./shapes";

const MOST_LIST_DEPTH = 2;
/** Formats that say no more than the type does. */
const PLAIN_FORMATS = /^(?:u?int\d+|float|double|decimal|string|password)$/;

/** One value that a caller gives. Fields that only the server sets are left out. */
export function valueOf(shapes: Shapes, name: string, schema: unknown, required: boolean): Nested {
  const shape = shapes.of(schema);
  const isList = shape.items !== undefined;
  return {
    name: literalOf(name),
    type: typeOf(shapes, shape),
    traits: traitsOf(shape),
    description: proseOf(shape.keywords.description),
    required,
    isList,
    inner: () => fieldsOf(shapes, isList ? shapes.of(shape.items) : shape),
  };
}

export function fieldsOf(shapes: Shapes, { properties, required }: Shape): Nested[] {
  return [...properties]
    .filter(([, schema]) => shapes.of(schema).keywords.readOnly !== true)
    .map(([name, schema]) => valueOf(shapes, name, schema, required.has(name)));
}

/** Such as "integer", "Pet", "list of string" or "one of red | green". */
export function typeOf(shapes: Shapes, shape: Shape, depth = 0): string {
  if (shape.options.length > 0) return `${depth > 0 ? "" : "one of "}${optionsOf(shape.options)}`;
  if (shape.names.length > 0) return shape.names.slice(0, 4).map(literalOf).join(" or ");

  const implied = shape.items !== undefined ? "array" : shape.properties.size > 0 && "object";
  const types = shape.types.length > 0 ? shape.types : [implied || "any"];
  const spell = (type: string) => {
    if (type !== "array") return literalOf(type);
    return depth < MOST_LIST_DEPTH ? `list of ${typeOf(shapes, shapes.of(shape.items), depth + 1)}` : "list";
  };
  return types.map(spell).join(" or ");
}

function traitsOf({ keywords }: Shape): string[] {
  const { format, minimum, maximum, maxLength, pattern, deprecated, default: usual } = keywords;
  const traits = [
    typeof format === "string" && !PLAIN_FORMATS.test(format) && `as ${literalOf(format)}`,
    rangeOf(minimum, maximum),
    typeof maxLength === "number" && maxLength < 1000 && !pattern && `up to ${maxLength} characters`,
    typeof pattern === "string" && pattern.length <= 60 && `matching ${literalOf(pattern)}`,
    usual !== undefined && !(usual instanceof Object) && usual !== null && `default ${literalOf(usual)}`,
    deprecated === true && "deprecated",
  ];
  return traits.filter((trait) => trait !== false);
}

function rangeOf(minimum: unknown, maximum: unknown): string | false {
  if (typeof minimum !== "number") return typeof maximum === "number" && `at most ${maximum}`;
  return typeof maximum === "number" ? `${minimum} to ${maximum}` : `at least ${minimum}`;
}
