import { z } from "zod";
import { Id } from "@/lib/platform/schema";

export const Package = z
  .object({
    name: z.string(),
    title: z.string(),
    description: z.string(),
    revision: z.number().describe("The newest."),
    setup: z.string().nullable().describe("What to do before its first call."),
    secrets: z.array(z.string()).describe("The names of the secrets that it needs."),
    files: z.array(z.object({ path: z.string(), content: z.string() })),
  })
  .meta({ id: "Package" });
export type Package = z.infer<typeof Package>;

export const PackagedFile = z
  .object({
    path: z.string(),
    package: z.string(),
    content: z.string(),
    overridden: z.boolean().describe("The agent has a file at this path, which counts in its place."),
  })
  .meta({ id: "PackagedFile" });
export type PackagedFile = z.infer<typeof PackagedFile>;

export const AgentPackages = z
  .object({
    version: z.number(),
    packages: z.array(z.object({ name: z.string(), revision: z.number(), newest_revision: z.number() })),
    files: z.array(PackagedFile),
  })
  .meta({ id: "AgentPackages" });
export type AgentPackages = z.infer<typeof AgentPackages>;

export const ByPackage = z.object({ id: Id, package: z.string().describe("A name from `GET /packages`.") });
