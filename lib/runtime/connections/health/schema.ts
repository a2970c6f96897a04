import { z } from "zod";
import { ScopeId } from "@/lib/access/schema";
import { JsonObject, Time } from "@/lib/platform/schema";

export const ProbeStatus = z
  .enum(["healthy", "auth_failed", "unreachable", "timeout", "tls_error", "misconfigured"])
  .meta({ id: "ProbeStatus" });
export type ProbeStatus = z.infer<typeof ProbeStatus>;

export const Finding = z.object({
  status: ProbeStatus,
  message: z.string().describe("What was found, and for a fault the way out."),
});
export type Finding = z.infer<typeof Finding>;

export const Probe = Finding.extend({
  duration_ms: z.number(),
  probed_at: Time,
  outdated: z.boolean().describe("Whether its settings or its secrets have changed since."),
}).meta({ id: "Probe" });
export type Probe = z.infer<typeof Probe>;

export const ProbeRequest = z.strictObject({
  scope_id: ScopeId.optional().describe("For a connection that takes a `scope:` secret. For admins and owners."),
  context: JsonObject.optional().describe("For one that requires an injected value."),
});
export type ProbeRequest = z.infer<typeof ProbeRequest>;
