import { z } from "zod";
import { Time } from "@/lib/platform/schema";
import { DriverReport } from "../sandbox/schema";

export const ServiceSandbox = z
  .object({
    status: z.enum(["off", "not_started", "running", "idle"]).describe("`off` where no version set asks for one."),
    since: Time.nullable().describe("When it started, or stopped."),
    snapshot_at: Time.nullable().describe("When its files were last saved to the bucket, where there is one."),
    setup: z
      .object({
        version_set: z.string().describe("The set whose settings it runs on."),
        agent_version: z.number(),
        image: z.string().nullable(),
        allowed_hosts: z.array(z.string()),
        idle_timeout_ms: z.number(),
        command_timeout_ms: z.number(),
        driver: DriverReport,
      })
      .nullable(),
  })
  .meta({ id: "ServiceSandbox" });
export type ServiceSandbox = z.infer<typeof ServiceSandbox>;

export const Replacing = z.strictObject({
  wipe: z.boolean().default(false).describe("Deletes its files too. By default they stay."),
});

export const PathQuery = z.object({
  path: z.string().max(4096).optional().describe("By default the sandbox's folder."),
});

export const SandboxEntry = z
  .object({
    path: z.string(),
    kind: z.enum(["file", "folder", "link"]),
    size: z.number(),
    modified_at: Time,
    target: z.string().nullable().describe("What a link points to."),
  })
  .meta({ id: "SandboxEntry" });
export type SandboxEntry = z.infer<typeof SandboxEntry>;

export const SandboxPath = z
  .discriminatedUnion("kind", [
    z.object({
      kind: z.literal("folder"),
      path: z.string(),
      entries: z.array(SandboxEntry),
      has_more: z.boolean().describe("True where the folder holds more than the first 1,000."),
    }),
    z.object({
      kind: z.literal("file"),
      path: z.string(),
      content: z.string().nullable().describe("Its text, with the sandbox's secrets taken out."),
      note: z.string().nullable().describe("Why there is no text: the file is binary, or too large."),
    }),
  ])
  .meta({ id: "SandboxPath" });
export type SandboxPath = z.infer<typeof SandboxPath>;
