import { z } from "zod";
import { isRecord } from "@/lib/platform/clean";

const TYPES = ["string", "integer", "number", "boolean", "array", "object"] as const;
const Type = z.enum(TYPES, `must be one of ${TYPES.join(", ")}`);

const Input = z.preprocess(
  (given) => (typeof given === "string" || given === null ? { type: given ?? undefined } : given),
  z.looseObject({
    type: Type,
    description: z.string().optional(),
    required: z.union([z.boolean(), z.array(z.string())], "must be true or false").optional(),
    optional: z.never('is written "required: false"').optional(),
  }),
);

const InputName = z.string().regex(/^[A-Za-z]\w{0,63}$/);
const SET_BY_THE_SERVER = ["scope_id", "context"];

const BY_NAME = 'with its type, as in "{ id: integer, status: { type: string, required: false } }"';

const InputsByName = z
  .record(InputName, Input, {
    error: ({ code }) =>
      code === "invalid_key"
        ? "must be a letter, then letters, digits and underscores"
        : `must give each name ${BY_NAME}`,
  })
  .superRefine((inputs, context) => {
    for (const name of SET_BY_THE_SERVER.filter((reserved) => reserved in inputs)) {
      context.addIssue({ code: "custom", path: [name], message: "comes from the conversation. Leave it out here" });
    }
  });

/** What the model gives a query or a template: for each name a JSON Schema, or only its type. */
export const Inputs = z
  .unknown()
  .refine((given) => !isWholeSchema(given), `leave out "type" and "properties", and give each name ${BY_NAME}`)
  .pipe(InputsByName);
export type Inputs = z.output<typeof Inputs>;

function isWholeSchema(given: unknown): boolean {
  return isRecord(given) && given.type === "object" && isRecord(given.properties);
}

/** The schema of a tool's arguments. An input is required unless it has a default, or says that it is not. */
export function schemaOfInputs(inputs: Inputs): Record<string, unknown> {
  const entries = Object.entries(inputs);
  // A list under `required` is JSON Schema's own, and names the fields of an object.
  const properties = entries.map(([name, { required, ...schema }]) => [
    name,
    Array.isArray(required) ? { ...schema, required } : schema,
  ]);
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    required: entries.filter(([, input]) => input.required !== false && !("default" in input)).map(([name]) => name),
    additionalProperties: false,
  };
}

export function withDefaults(inputs: Inputs, given: Record<string, unknown>): Record<string, unknown> {
  const defaults = Object.entries(inputs).flatMap(([name, input]) =>
    "default" in input ? [[name, input.default]] : [],
  );
  return { ...Object.fromEntries(defaults), ...given };
}
