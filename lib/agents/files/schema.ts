import { z } from "zod";
import { ModelConfig } from "@/lib/models/language/schema";
import { Name } from "@/lib/platform/schema";
import { McpSettings } from "../connections/spec-schema";
import { SandboxSettings } from "./sandbox-schema";
import { PackageList } from "../packages/reference";
import { ToolDeclarations } from "./tool-schema";
import { VoiceSettings } from "./voice-schema";
import { WebTools } from "./web-schema";

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: name }));
  } catch {
    return false;
  }
}

export const ModelRoles = z.object({
  main: ModelConfig.optional().describe("Talks to the user."),
  explore: ModelConfig.optional().describe("Runs sub-agents and checks borderline behaviors. By default `main`."),
});
export type ModelRoles = z.infer<typeof ModelRoles>;

export function exploreModel({ main, explore }: ModelRoles): ModelConfig | undefined {
  return explore ?? main;
}

const Limits = z.strictObject({
  maxSteps: z.int().min(1).max(100).default(10),
  historyTokens: z.int().min(1).max(2_000_000).default(32_000),
  toolTimeoutMs: z.int().min(1).max(600_000).default(30_000),
});

/** `switchboard.json`. Sections that we do not know are kept and ignored, so that other tools may add their own. */
export const Manifest = z.object({
  name: Name,
  description: z.string().max(2000).default(""),
  userContext: z.string().optional(),
  models: ModelRoles.default({}),
  tools: ToolDeclarations.default([]),
  packages: PackageList.default([]),
  scope: z.strictObject({ requireScope: z.boolean().default(false) }).prefault({}),
  mcp: McpSettings.prefault({}),
  limits: Limits.prefault({}),
  voice: VoiceSettings.prefault({}),
  sandbox: SandboxSettings.prefault({}),
  webTools: WebTools.optional(),
  timezone: z.string().refine(isTimeZone, "must be an IANA time zone, such as Europe/Paris").default("UTC"),
  starters: z.array(z.string().min(1).max(500)).max(10).default([]),
});
export type Manifest = z.output<typeof Manifest>;

/** An agent's files: the text of each, by path. */
export type Files = ReadonlyMap<string, string>;

export const FileProblem = z
  .object({ file: z.string(), line: z.number().optional().describe("From 1."), message: z.string() })
  .meta({ id: "FileProblem" });
export type FileProblem = z.infer<typeof FileProblem>;
