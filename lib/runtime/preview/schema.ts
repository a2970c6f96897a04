import { z } from "zod";
import { AtVersion } from "@/lib/agents/versions/schema";
import { PromptTool } from "../conversations/schema";

export const PartKind = z.enum([
  "user_context",
  "prompt",
  "channel",
  "tool",
  "skill_catalogue",
  "skill",
  "knowledge",
  "notes",
  "state",
  "behaviors",
  "operator",
]);
export type PartKind = z.infer<typeof PartKind>;

export const PreviewQuery = z.object({
  ...AtVersion.shape,
  state: z.string().optional().describe("One of `states`. By default the first that a new user meets."),
  message: z.string().max(4000).optional().describe("A user's message, which chooses skills and passages."),
});
export type PreviewQuery = z.output<typeof PreviewQuery>;

const tokens = z.number().describe("By OpenAI's o200k encoding. Other providers count somewhat differently.");

export const PromptPreview = z
  .object({
    version: z.number(),
    system: z.string().describe("The system message: its parts, joined by blank lines."),
    tokens: tokens.describe("Of the system message and the tools together."),
    parts: z.array(z.object({ kind: PartKind, name: z.string(), text: z.string(), tokens })),
    tools: z.array(z.object({ ...PromptTool.shape, runs_on: z.enum(["server", "client"]), tokens })),
    skills: z.array(
      z.object({ name: z.string(), path: z.string(), description: z.string(), tokens, loaded: z.boolean() }),
    ),
    documents: z.array(
      z.object({
        path: z.string(),
        tokens: tokens.describe("Of all of its text."),
        tokens_in_prompt: tokens.describe("Of its passages that are in this prompt."),
      }),
    ),
    state: z.string().nullable().describe("The graph's state that this prompt is for."),
    states: z.array(z.string()).describe("The graph's states in which the agent speaks or calls a tool."),
  })
  .meta({ id: "PromptPreview" });
export type PromptPreview = z.infer<typeof PromptPreview>;
