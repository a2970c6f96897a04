import { z } from "zod";
import { Id, Time } from "@/lib/platform/schema";

/** Always the latest version. */
export const EDGE = "edge";
/** What clients get unless they ask for another set. */
export const RELEASE = "release";

export const VersionSet = z
  .object({
    name: z.string(),
    agent_version: z.number().nullable().describe("The pinned version, or null to follow the latest."),
    serving_version: z.number().describe("The version that a turn gets now."),
  })
  .meta({ id: "VersionSet" });

export const Service = z
  .object({ id: Id, name: z.string(), agent_id: Id, version_sets: z.array(VersionSet), created_at: Time })
  .meta({ id: "Service" });
export type Service = z.infer<typeof Service>;
