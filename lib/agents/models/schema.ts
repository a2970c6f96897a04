import { z } from "zod";
import { LocalModelStatus } from "@/lib/models/embeddings/schema";
import { ModelChoice, ProviderStatus } from "@/lib/models/language/schema";

export const ModelSettings = z
  .object({
    providers: z.array(ProviderStatus),
    default_model: z
      .union([ModelChoice, z.null()])
      .describe("Chosen by hand, or null for the first provider that has a key."),
    effective_model: ModelChoice.describe("What answers for an agent that names no model."),
    embeddings: LocalModelStatus,
  })
  .meta({ id: "ModelSettings" });
export type ModelSettings = z.infer<typeof ModelSettings>;

export const ModelSettingsChange = ModelSettings.pick({ default_model: true });

export const ModelTrial = z.object({
  ...ModelChoice.shape,
  secrets: z
    .record(z.string(), z.string().trim())
    .optional()
    .describe("Tried in place of all saved secrets, and not stored."),
});
export type ModelTrial = z.infer<typeof ModelTrial>;

export const ModelCheck = z.object({ ok: z.boolean(), message: z.string() });
export type ModelCheck = z.infer<typeof ModelCheck>;
