import { z } from "zod";
import { fileFault } from "@/lib/platform/intake/fault";
import { parseMarkdownFile, summaryOf } from "./markdown-file";
import { ToolName } from "./tool-schema";

/** A helper that the agent hands one task to, and that answers with a summary. */
export interface SubAgent {
  path: string;
  name: string;
  /** The tool by which the agent asks it. */
  toolName: string;
  description: string;
  instructions: string;
  /** By default all of the agent's tools that run on the server. */
  tools?: string[];
  maxSteps: number;
  timeoutMs: number;
}

const splitAtCommas = (names: unknown) => (typeof names === "string" ? names.split(/[,\s]+/).filter(Boolean) : names);

const Settings = z.object({
  description: z.string().trim().min(1).max(2000).optional(),
  tools: z.preprocess(splitAtCommas, z.array(ToolName).max(128)).optional(),
  maxSteps: z.int().min(1).max(100).default(8),
  timeoutMs: z.int().min(1).max(600_000).default(120_000),
});

export function parseSubAgent(path: string, text: string): SubAgent {
  const name = (path.split("/")[1] ?? "").replace(/\.md$/i, "");
  if (!/^[\w-]{1,60}$/.test(name)) {
    const cause = `"${name}" cannot name a sub-agent. Use up to 60 letters, digits, underscores or hyphens.`;
    throw fileFault("invalid_file", path, undefined, cause);
  }
  const { settings, body } = parseMarkdownFile(Settings, path, text);
  const description = settings.description ?? summaryOf(body);
  return { ...settings, path, name, toolName: `ask_${name}`, description, instructions: body };
}
