import { parseLoosely } from "@/components/playground/parse-loosely";
import { shapeOf, type Values } from "./shape";

/** A schema can require itself. */
const DEEPEST = 6;

/** What a value that must be given starts as: the frame of its required parts, with defaults and constants. */
export function blankOf(schema: unknown, root: unknown, depth = 0): unknown {
  const shape = shapeOf(schema, root);
  if (depth > DEEPEST) return undefined;
  if (shape.default !== undefined && shape.default !== null) return shape.default;

  switch (shape.kind) {
    case "group": {
      const required = shape.members.filter(({ isRequired }) => isRequired);
      const blanks = required.map(({ name, schema: member }) => [name, blankOf(member, root, depth + 1)] as const);
      return Object.fromEntries(blanks.filter(([, blank]) => blank !== undefined));
    }
    case "pairs":
      return {};
    case "list":
      return [];
    case "variants":
      return blankOf(shape.variants[0], root, depth + 1);
    case "choice":
      return shape.options.length === 1 ? shape.options[0] : undefined;
    default:
      return undefined;
  }
}

/** Undefined leaves the member out. */
export function withMember(values: Values, name: string, value: unknown): Values {
  const entries = Object.entries({ ...values, [name]: value });
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
}

/** What was typed where any value may go. A long id stays text, since as a number it would lose digits. */
export function valueFrom(text: string): unknown {
  const value = parseLoosely(text);
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER ? text : value;
}

/** The text from which `valueFrom` gives that value again. */
export function textFor(value: unknown): string {
  if (value === undefined) return "";
  return typeof value === "string" && valueFrom(value) === value ? value : JSON.stringify(value);
}
