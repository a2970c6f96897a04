import { z } from "zod";
import { JsonObject } from "@/lib/platform/schema";
import { strictModeProblems } from "./strict-mode";

export const ToolName = z.string().regex(/^[\w-]{1,64}$/, "must be 1 to 64 letters, digits, underscores or hyphens");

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

const FunctionTool = z.object({ type: z.literal("function"), function: FunctionDefinition });

export const ToolDeclaration = z
  .union([ToolName, FunctionTool], { error: "must be a tool's name or an OpenAI function schema" })
  .meta({ id: "ToolDeclaration" });
export type ToolDeclaration = z.infer<typeof ToolDeclaration>;

/** What a voice call says while something slow is going on, and after how many seconds. */
export const AudioFillers = z.array(z.string().trim().min(1).max(500)).max(5);
export const FillerDelay = z.number().gt(0).max(10);

const ToolReference = z
  .strictObject({
    tool_name: z
      .string()
      .trim()
      .min(1)
      .max(200)
      .optional()
      .describe("Whatever is no letter, digit or hyphen becomes `_`."),
    tool_id: ToolName.optional().describe("Taken as the name where `tool_name` is missing."),
    additional_instruction: z.string().nullish().describe("Added to the tool's description."),
    version_constraint: z.string().nullish(),
    audio_fillers: AudioFillers.optional(),
    audio_filler_triggered_after: FillerDelay.nullish(),
    result_persistence: z.string().nullish(),
  })
  .refine((spec) => /[\w-]/.test(spec.tool_name ?? "") || spec.tool_id, {
    path: ["tool_name"],
    error: "is required, in Latin letters or digits",
    abort: true,
  });

/** A tool as a state, a behavior or a sub-agent offers it. A name means the agent's tool of that name, if it has one. */
export const ToolSpec = z
  .union([ToolName, FunctionTool, ToolReference], {
    error: ({ input }) =>
      input ? "must be a tool's name, an OpenAI function schema, or an object with a tool_name" : "is required",
  })
  .meta({ id: "ToolSpec" });
export type ToolSpec = z.infer<typeof ToolSpec>;

export function toolName(spec: ToolSpec): string {
  if (typeof spec === "string") return spec;
  if ("function" in spec) return spec.function.name;
  const words = spec.tool_name?.match(/[\w-]+/g);
  return words ? words.join("_").slice(0, 64) : (spec.tool_id ?? "");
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
