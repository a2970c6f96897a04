import { isRecord } from "@/lib/platform/clean";
import { z } from "zod";

const MAX_HOPS = 4;

/** A schema comes from a user's file. A keyword of the wrong type is read as if it were not there. */
function lenient<Type extends z.ZodType>(type: Type) {
  return type.optional().catch(undefined);
}

const Keywords = z.object({
  type: lenient(z.union([z.string(), z.array(z.string())])),
  description: lenient(z.string()),
  format: lenient(z.string()),
  enum: lenient(z.array(z.unknown())),
  const: z.unknown().optional(),
  default: z.unknown().optional(),
  minimum: lenient(z.number()),
  maximum: lenient(z.number()),
  minLength: lenient(z.number()),
  maxLength: lenient(z.number()),
  pattern: lenient(z.string()),
  items: z.unknown().optional(),
  properties: lenient(z.record(z.string(), z.unknown())),
  required: lenient(z.array(z.string())),
  additionalProperties: z.unknown().optional(),
  $ref: lenient(z.string()),
  anyOf: lenient(z.array(z.unknown())),
  oneOf: lenient(z.array(z.unknown())),
  allOf: lenient(z.array(z.unknown())),
});

/** A JSON Schema boiled down to one type. */
export type Shape = Omit<z.infer<typeof Keywords>, "type" | "$ref" | "anyOf" | "oneOf" | "allOf"> & {
  type?: string;
  nullable: boolean;
};

/** Follows a local `$ref`, and takes the first of several types that is not null. */
export function shapeOf(definition: unknown, root: unknown, hops = 0): Shape {
  if (!isRecord(definition) || hops > MAX_HOPS) return { nullable: false };
  const { $ref, anyOf, oneOf, allOf, type, ...own } = Keywords.parse(definition);
  const branches = ($ref ? [lookUp($ref, root)] : (anyOf ?? oneOf ?? allOf ?? [])).filter(isRecord);
  const real = branches.filter((branch) => branch.type !== "null");
  const constants = real.flatMap((branch) => branch.const ?? []);
  const inner: Shape = constants.length > 1 ? { enum: constants, nullable: false } : shapeOf(real[0], root, hops + 1);
  const types = [type ?? []].flat();

  return {
    ...inner,
    ...own,
    type: types.find((name) => name !== "null") ?? inner.type,
    nullable: types.includes("null") || real.length < branches.length || inner.nullable,
  };
}

function lookUp(reference: string, root: unknown): unknown {
  const steps = reference.split("/").slice(1);
  return steps.reduce((node, step) => (isRecord(node) ? node[step] : undefined), root);
}
