import { z } from "zod";
import { JsonObject } from "@/lib/platform/schema";

export const ToolKind = z
  .enum(["built_in", "client", "sub_agent", "connection", "mcp", "code", "query", "template", "web", "sandbox"])
  .meta({ id: "ToolKind" });
export type ToolKind = z.infer<typeof ToolKind>;

/** From the freest to the strictest. */
export const Tier = z.enum(["allow", "confirm", "review", "never"]);
export type Tier = z.infer<typeof Tier>;

export function stricterTier(one: Tier, other: Tier): Tier {
  return Tier.options.indexOf(one) >= Tier.options.indexOf(other) ? one : other;
}

export const Approval = z
  .object({
    id: z.string().describe("The id of the tool call that waits."),
    tool: z.string(),
    tier: Tier.extract(["confirm", "review"]).describe("For `review`, show all of `details` before the choice."),
    summary: z.string(),
    reason: z.string().nullable(),
    escalated: z.boolean().describe("Whether a threshold or a delegation raised the tier."),
    details: JsonObject.describe("All that would be sent, but for credentials."),
  })
  .meta({ id: "Approval" });
export type Approval = z.infer<typeof Approval>;

export const Decision = z
  .object({
    id: z.string().describe("The approval's."),
    approved: z.boolean(),
    note: z.string().trim().max(2000).optional().describe("Why not. The agent reads it."),
  })
  .meta({ id: "Decision" });
export type Decision = z.infer<typeof Decision>;
