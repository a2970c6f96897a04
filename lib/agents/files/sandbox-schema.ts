import { z } from "zod";
import { Confirm } from "../connections/access-schema";
import { SandboxToolName } from "./sandbox-tools";

const LABEL = "[a-z0-9_]([a-z0-9_-]*[a-z0-9])?";
const HOST = new RegExp(`^((\\*\\.)?${LABEL}(\\.${LABEL})*|\\[[0-9a-f:]+\\])(:\\d{1,5})?$`);

export const AllowedHost = z
  .string()
  .trim()
  .toLowerCase()
  .max(260)
  .regex(HOST, "must be a host with no scheme or path, such as github.com, *.npmjs.org or git.example.com:8443");

export const ImageName = z
  .string()
  .max(300)
  .regex(/^[a-z0-9][\w./:@-]*$/i, "must name an image, such as node:22 or ghcr.io/acme/builder:1.4");

/** The `sandbox` section of the manifest. */
export const SandboxSettings = z.strictObject({
  shellExec: z.boolean().default(false).describe("Gives the agent a shell, and its code tools `ctx.exec`."),
  lasting: z.boolean().default(false).describe("A sandboxed agent: one lasting sandbox for each service."),
  template: ImageName.optional().describe("A container image to run in."),
  maxTimeout: z.int().min(100).max(600_000).default(120_000).describe("The longest that one command runs, in ms."),
  allowedHosts: z.array(AllowedHost).max(100).default([]).describe("The only hosts that the sandbox reaches."),
  idleTimeout: z.int().min(100).max(3_600_000).default(300_000).describe("Unused for this many ms, it stops."),
  buildCommand: z.string().trim().min(1).max(2000).optional().describe("What `build_site` runs."),
  confirm: z.partialRecord(SandboxToolName, Confirm).default({}).describe("The tools that wait for a person."),
  limits: z
    .strictObject({
      memoryMb: z.int().min(32).optional(),
      diskMb: z.int().min(1).optional(),
      processes: z.int().min(16).max(1024).optional().describe("Threads count too."),
    })
    .prefault({}),
});
export type SandboxSettings = z.output<typeof SandboxSettings>;
