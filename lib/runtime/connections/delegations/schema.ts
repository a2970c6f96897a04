import { z } from "zod";
import { ScopeId } from "@/lib/access/schema";
import { GivenTime, Id, JsonObject, pageOf, Time } from "@/lib/platform/schema";

export const NewDelegation = z
  .strictObject({
    from_scope_id: ScopeId.describe("Whose rows are lent."),
    to_scope_id: ScopeId.describe("Who may read and change them."),
    context: JsonObject.default({}).describe("The lender's value for each `userContextField` that is to be lent."),
    expires_at: GivenTime.optional().describe("By default as late as `maxDurationDays` allows."),
  })
  .meta({ id: "NewDelegation" });
export type NewDelegation = z.output<typeof NewDelegation>;

export const Delegation = z
  .object({
    id: Id,
    from_scope_id: z.string(),
    to_scope_id: z.string(),
    context: JsonObject,
    status: z.enum(["active", "expired", "revoked"]),
    granted_by: z.string(),
    created_at: Time,
    expires_at: Time,
  })
  .meta({ id: "Delegation" });
export type Delegation = z.infer<typeof Delegation>;

export const Delegations = pageOf(Delegation)
  .extend({
    terms: z
      .object({
        enabled: z.boolean(),
        max_duration_days: z.number(),
        escalate_confirm: z.boolean(),
        context_keys: z.array(z.string()).describe("Those that a grant's `context` may have."),
      })
      .describe("What the agent's latest version allows."),
  })
  .meta({ id: "Delegations" });
export type Delegations = z.infer<typeof Delegations>;
