import { z } from "zod";
import { Id, PageQuery, Time } from "@/lib/platform/schema";

/** How a stdio server is started. */
export const Launch = z.object({
  command: z.string(),
  args: z.array(z.string()),
  env: z.record(z.string(), z.string()).describe("As written: a secret appears by its name."),
});
export type Launch = z.infer<typeof Launch>;

export const AskedBy = z.object({ workspace: z.string(), agent: z.string(), connection: z.string() });

export const Confinement = z.strictObject({
  hosts: z
    .array(z.string().regex(/^(\*\.)?[\w.-]+(:\d+)?$/, "must be a host such as api.example.com or *.example.com"))
    .max(100)
    .default([])
    .describe("The only hosts that it can reach, through an HTTP proxy."),
  paths: z
    .array(z.string().regex(/^\/[^\0]+$/, "must be an absolute path"))
    .max(20)
    .default([])
    .describe("Files and folders of the server that it can read, at the same path."),
});
export type Confinement = z.output<typeof Confinement>;

export const CommandStatus = z.enum(["pending", "approved", "refused"]);

export const McpCommand = z
  .object({
    id: Id,
    workspace_id: Id,
    asked_by: AskedBy.describe("The names of the first to need it. An approval holds for the whole workspace."),
    ...Launch.shape,
    status: CommandStatus,
    secrets_changed: z.boolean().describe("Whether it was approved, and waits again because a secret has changed."),
    sandbox: z
      .object({ hosts: z.array(z.string()), paths: z.array(z.string()) })
      .nullable()
      .describe("Null where it runs on the host."),
    requested_at: Time,
    decided_at: Time.nullable(),
    decided_by: z.string().nullable(),
  })
  .meta({ id: "McpCommand" });
export type McpCommand = z.output<typeof McpCommand>;

export const CommandQuery = PageQuery.extend({ status: CommandStatus.optional() });
export type CommandQuery = z.output<typeof CommandQuery>;

export const CommandApproval = z
  .object({
    sandbox: Confinement.nullable().describe("Null runs it on the host, with all the rights of the server's user."),
  })
  .meta({ id: "CommandApproval" });
export type CommandApproval = z.output<typeof CommandApproval>;
