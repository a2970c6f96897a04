import { z } from "zod";

/** Whether a person is asked first, as files spell it. It parses to a tier. */
export const Confirm = z
  .literal([false, true, "confirm", "review", "never"], 'must be false, true, "confirm", "review" or "never"')
  .transform((confirm) => (confirm === true ? "confirm" : confirm || "allow"));
export type Confirm = z.output<typeof Confirm>;

const Text = z.string().trim().min(1);

export const Threshold = z.strictObject({
  field: Text.describe("Such as body.amount or params.limit."),
  above: z.number(),
  escalate: z.enum(["confirm", "review", "never"]),
});
export type Threshold = z.output<typeof Threshold>;

export const EndpointRule = z.strictObject({
  returns: z.array(Text).optional().describe("The entities in its replies. Without it, every entity's rules apply."),
  confirm: Confirm.optional(),
  reason: z.string().optional(),
  description: z.string().optional(),
  thresholds: z.array(Threshold).default([]),
  writes: z.boolean().optional().describe("For a POST that only reads, or a GET that changes something."),
});
export type EndpointRule = z.output<typeof EndpointRule>;

export const FieldPolicy = z.enum(["never_retrieve", "retrieve_but_redact", "role_gated"]);

export const FieldRestriction = z
  .strictObject({
    entity: Text,
    field: Text,
    policy: FieldPolicy,
    sensitivity: z.string().optional(),
    reason: z.string().optional(),
    group: z.string().optional(),
    allowedRoles: z.array(Text).optional(),
    redact: z.boolean().optional().describe("False lets a user who has one of the roles see the value."),
  })
  .refine((rule) => rule.policy === "role_gated" || !rule.allowedRoles?.length, {
    path: ["allowedRoles"],
    message: 'counts only where "policy" is "role_gated"',
  })
  .refine((rule) => rule.policy === "role_gated" || rule.redact === undefined, {
    path: ["redact"],
    message: 'counts only where "policy" is "role_gated"',
  });
export type FieldRestriction = z.output<typeof FieldRestriction>;

const label = z.string().optional();

export const RowRule = z.discriminatedUnion(
  "type",
  [
    z.strictObject({ type: z.literal("field_match"), userContextField: Text, label }),
    z.strictObject({ type: z.literal("all"), label }),
  ],
  { error: ({ code }) => (code === "invalid_union" ? "must be field_match or all" : undefined) },
);
export type RowRule = z.output<typeof RowRule>;

const Delegations = z.strictObject({
  enabled: z.boolean().default(false),
  maxDurationDays: z.number().positive().max(3650).default(30),
  escalateConfirm: z.boolean().default(false),
});

export const AlternativeLookup = z.strictObject({
  restrictedField: Text.describe("Such as Contact.ssn."),
  alternativeEndpoint: Text,
  description: z.string().optional(),
});
export type AlternativeLookup = z.output<typeof AlternativeLookup>;

/** `access.json`. A key that we do not know is an error, since a misspelt rule would protect nothing. */
export const Access = z.strictObject({
  $schema: z.string().optional(),
  endpoints: z
    .record(Text, EndpointRule)
    .default({})
    .describe(
      'By "GET /deals/{id}"; for GraphQL by "query deals" or "mutation addDeal"; for MCP by the name of a tool.',
    ),
  unlisted: z
    .strictObject({ reads: Confirm.optional(), writes: Confirm.optional() })
    .default({})
    .describe("The tier of whatever `endpoints` does not list."),
  fieldRestrictions: z.array(FieldRestriction).default([]),
  rowScoping: z.record(Text, z.record(Text, RowRule)).default({}).describe("By entity, and then by field."),
  delegations: Delegations.prefault({}),
  alternativeLookups: z.array(AlternativeLookup).default([]),
});
export type Access = z.output<typeof Access>;
