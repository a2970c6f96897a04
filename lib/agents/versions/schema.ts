import { z } from "zod";
import { ModelChoice } from "@/lib/models/language/schema";
import { Id, Time } from "@/lib/platform/schema";

export const AgentSummary = z
  .object({
    id: Id,
    name: z.string(),
    description: z.string(),
    latest_version: z.number(),
    service_id: Id.nullable(),
    created_at: Time,
    updated_at: Time,
  })
  .meta({ id: "AgentSummary" });
export type AgentSummary = z.infer<typeof AgentSummary>;

export const Agent = z
  .object({
    ...AgentSummary.shape,
    version: z.number().describe("The version that the rest describes."),
    model: ModelChoice.describe("The model that would answer now."),
    tools: z.array(z.string()),
    starters: z.array(z.string()).describe("Suggested first messages."),
    requires_scope: z.boolean(),
    files: z.array(z.object({ path: z.string(), size: z.number().describe("In bytes.") })),
  })
  .meta({ id: "Agent" });
export type Agent = z.infer<typeof Agent>;

export const AgentVersion = z
  .object({ id: Id, version: z.number(), summary: z.string(), author: z.string(), created_at: Time })
  .meta({ id: "AgentVersion" });
export type AgentVersion = z.infer<typeof AgentVersion>;

export const AtVersion = z.object({
  version: z.coerce
    .number()
    .pipe(z.int32().min(1))
    .optional()
    .describe("By default the latest.")
    .meta({ type: "integer" }),
});
export const ByFile = z.object({ id: Id, path: z.string().describe("Such as `knowledge/hours.md`.") });
export const FileContent = z.object({ content: z.string() });
export const AgentFile = z.object({ path: z.string(), content: z.string(), version: z.number() });
export type AgentFile = z.infer<typeof AgentFile>;
export const Saved = z.object({ version: z.number() });
export type Saved = z.infer<typeof Saved>;
