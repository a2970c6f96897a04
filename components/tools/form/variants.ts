import { isValues, shapeOf, type Member, type Shape } from "./shape";

const MOST_NAMES = 3;

/** A union within a union might be the first one again, so it is typed freely. */
export function variantShape(variant: unknown, root: unknown): Shape {
  const shape = shapeOf(variant, root);
  return shape.kind === "variants" ? { kind: "any", label: "text or JSON" } : shape;
}

/** An object is told from its siblings by the member that has one fixed value, or else by its members' names. */
export function variantLabel(variant: unknown, root: unknown): string {
  const shape = variantShape(variant, root);
  if (shape.kind !== "group" || shape.label !== "object") return shape.label || "one of a list";
  const [tag] = tagsOf(shape.members, root);
  const names = shape.members.slice(0, MOST_NAMES).map(({ name }) => name);
  return tag ? `${tag.name}: ${String(tag.value)}` : `With ${names.join(", ")}`;
}

/** The index of the first variant that a value looks like, or else 0. */
export function variantFitting(value: unknown, variants: unknown[], root: unknown): number {
  const index = variants.findIndex((variant) => fits(value, variantShape(variant, root), root));
  return Math.max(index, 0);
}

function fits(value: unknown, shape: Shape, root: unknown): boolean {
  switch (shape.kind) {
    case "text":
      return typeof value === "string";
    case "number":
      return typeof value === "number";
    case "choice":
      return shape.options.includes(value);
    case "list":
      return Array.isArray(value);
    case "group": {
      if (!isValues(value)) return false;
      const isKnown = (name: string): boolean => shape.members.some((member) => member.name === name);
      const tags = tagsOf(shape.members, root);
      return Object.keys(value).every(isKnown) && tags.every((tag) => value[tag.name] === tag.value);
    }
    default:
      return shape.kind === "pairs" ? isValues(value) : value !== undefined;
  }
}

function tagsOf(members: Member[], root: unknown): { name: string; value: unknown }[] {
  return members.flatMap(({ name, schema }) => {
    const shape = shapeOf(schema, root);
    return shape.kind === "choice" && shape.options.length === 1 ? { name, value: shape.options[0] } : [];
  });
}
