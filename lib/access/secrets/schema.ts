import { z } from "zod";
import { Time } from "@/lib/platform/schema";

export const ByName = z.object({
  name: z.string().regex(/^[A-Za-z_]\w{0,127}$/, "must be letters, digits and underscores, such as CRM_TOKEN"),
});

export const Secret = z.object({ name: z.string(), updated_at: Time }).meta({ id: "Secret" });
export type Secret = z.infer<typeof Secret>;

// Strict, so that a field which would narrow who may use the secret is never silently dropped.
export const SecretValue = z.strictObject({ value: z.string().trim().min(1).max(65_536) });
