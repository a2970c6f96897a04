import { z } from "zod";
import { PageQuery, Time } from "@/lib/platform/schema";
import { ScopeId } from "../schema";

/** How an agent's files name a secret: `env:NAME` for the workspace's, and `scope:NAME` for the scope's. */
export const SECRET_REFERENCE = /\b(env|scope):([A-Za-z_]\w*)/g;

export function namesSecret(text: string): boolean {
  return text.search(SECRET_REFERENCE) >= 0;
}

export const ByName = z.object({
  name: z.string().regex(/^[A-Za-z_]\w{0,127}$/, "must be letters, digits and underscores, such as CRM_TOKEN"),
});

export const InScope = z.object({
  scope_id: ScopeId.optional().describe("The end user or customer whose secret it is. By default the workspace's own."),
});

export const Secret = z
  .object({ name: z.string(), scope_id: z.string().nullable(), updated_at: Time })
  .meta({ id: "Secret" });
export type Secret = z.infer<typeof Secret>;

export const SecretScope = z.object({ scope_id: z.string(), secrets: z.array(Secret) }).meta({ id: "SecretScope" });
export type SecretScope = z.infer<typeof SecretScope>;

export const ScopeQuery = PageQuery.extend({ q: z.string().max(256).optional().describe("A part of the scope's id.") });
export type ScopeQuery = z.output<typeof ScopeQuery>;

// Strict, so that a field which would narrow who may use the secret is never silently dropped.
export const SecretValue = z.strictObject({ value: z.string().trim().min(1).max(65_536), ...InScope.shape });
