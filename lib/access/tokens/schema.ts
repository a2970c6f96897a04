import { z } from "zod";

const expectations = {
  issuer: z.string().min(1).max(500).nullish().describe("If set, a token's `iss` must be this."),
  audience: z.string().min(1).max(500).nullish().describe("If set, a token's `aud` must include this."),
};

export const TokenSettingsChange = z.discriminatedUnion("method", [
  z.object({ method: z.literal("off") }),
  z.object({
    method: z.literal("secret"),
    secret: z.string().min(32, "must have at least 32 characters").max(1024),
    ...expectations,
  }),
  z.object({ method: z.literal("jwks"), jwks_url: z.url({ protocol: /^https?$/ }).max(2000), ...expectations }),
]);
export type TokenSettingsChange = z.infer<typeof TokenSettingsChange>;

export const TokenSettings = z
  .object({ method: z.enum(["off", "secret", "jwks"]), jwks_url: z.string().optional(), ...expectations })
  .meta({ id: "TokenSettings" });
export type TokenSettings = z.infer<typeof TokenSettings>;
