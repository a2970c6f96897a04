import { z } from "zod";
import { ModelConfig } from "@/lib/models/language/schema";
import { JsonObject, Name } from "@/lib/platform/schema";
import { strictModeProblems } from "./strict-mode";

const ToolName = z.string().regex(/^[\w-]{1,64}$/, "must be 1 to 64 letters, digits, underscores or hyphens");

const FunctionDefinition = z
  .object({
    name: ToolName,
    description: z.string().optional(),
    parameters: JsonObject.refine(({ type = "object" }) => type === "object", 'must have "type": "object"').optional(),
    strict: z.boolean().nullish(),
  })
  .superRefine(({ strict, parameters }, context) => {
    for (const { path, message } of strict ? strictModeProblems(parameters, ["parameters"]) : []) {
      context.addIssue({ code: "custom", path, message });
    }
  });

export const ToolDeclaration = z
  .union([ToolName, z.object({ type: z.literal("function"), function: FunctionDefinition })], {
    error: "must be a tool's name or an OpenAI function schema",
  })
  .meta({ id: "ToolDeclaration" });
export type ToolDeclaration = z.infer<typeof ToolDeclaration>;

export function toolName(declaration: ToolDeclaration): string {
  return typeof declaration === "string" ? declaration : declaration.function.name;
}

export const ToolDeclarations = z
  .array(ToolDeclaration)
  .max(128)
  .superRefine((declarations, context) => {
    const names = declarations.map(toolName);
    const repeated = names.findIndex((name, index) => names.indexOf(name) < index);
    if (repeated < 0) return;
    context.addIssue({ code: "custom", path: [repeated], message: `"${names[repeated]}" is declared twice` });
  });

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: name }));
  } catch {
    return false;
  }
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
  models: z.object({ main: ModelConfig.optional() }).default({}),
  tools: ToolDeclarations.default([]),
  scope: z.strictObject({ requireScope: z.boolean().default(false) }).prefault({}),
  limits: Limits.prefault({}),
  timezone: z.string().refine(isTimeZone, "must be an IANA time zone, such as Europe/Paris").default("UTC"),
  starters: z.array(z.string().min(1).max(500)).max(10).default([]),
});
export type Manifest = z.output<typeof Manifest>;

/** An agent's files: the text of each, by path. */
export type Files = ReadonlyMap<string, string>;
