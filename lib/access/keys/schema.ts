import { z } from "zod";
import { GivenTime, Id, Name, Time } from "@/lib/platform/schema";
import { Role } from "../schema";

export const ApiKey = z
  .object({
    id: Id,
    name: z.string(),
    role: Role,
    last_four: z.string(),
    status: z.enum(["active", "expired", "revoked"]),
    created_at: Time,
    expires_at: Time.nullable(),
    last_used_at: Time.nullable().describe("To the minute."),
  })
  .meta({ id: "ApiKey" });
export type ApiKey = z.infer<typeof ApiKey>;

export const NewApiKey = z.object({
  name: Name,
  role: Role.default("developer"),
  expires_at: GivenTime.nullish(),
});
export type NewApiKey = z.output<typeof NewApiKey>;

export const IssuedApiKey = z.object({ ...ApiKey.shape, api_key: z.string().describe("Shown only this once.") });
export type IssuedApiKey = z.infer<typeof IssuedApiKey>;
