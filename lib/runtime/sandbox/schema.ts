import { z } from "zod";
import { ImageName } from "@/lib/agents/files/sandbox-schema";

export const DriverName = z.enum(["bubblewrap", "emulated", "container"]);
export type DriverName = z.infer<typeof DriverName>;

const Ability = z.object({
  available: z.boolean(),
  detail: z.string().describe("What there is, such as a version; or why there is none, and the way to get it."),
});
export type Ability = z.infer<typeof Ability>;

export const Abilities = z.object({
  shell: Ability,
  node: Ability,
  python: Ability,
  git: Ability,
  network: Ability,
  terminal: Ability,
});
export type Abilities = z.infer<typeof Abilities>;

export const DriverReport = z
  .object({
    driver: DriverName,
    summary: z.string().describe("How it confines code."),
    notice: z.string().nullable().describe("Why a better driver, or the image that was asked for, is not in use."),
    abilities: Abilities,
  })
  .meta({ id: "SandboxDriver" });
export type DriverReport = z.infer<typeof DriverReport>;

export const StatusQuery = z.object({
  image: ImageName.optional().describe("Tells what an agent gets that asks for this container image."),
});

export const SandboxStatus = DriverReport.extend({
  images: z.array(z.string()).describe("The container images that agents may ask for."),
  max_memory_mb: z.number(),
  max_disk_mb: z.number(),
}).meta({ id: "SandboxStatus" });
export type SandboxStatus = z.infer<typeof SandboxStatus>;
