import { z } from "zod";
import { parseMarkdownFile, summaryOf } from "./markdown-file";

/** Know-how that joins the prompt only once it is relevant. */
export interface Skill {
  path: string;
  /** Its folder's name. */
  name: string;
  description: string;
  instructions: string;
}

const Text = z.string().trim().min(1).max(2000).optional();
const Settings = z.object({ description: Text, trigger: Text });

export function parseSkill(path: string, text: string): Skill {
  const { settings, body } = parseMarkdownFile(Settings, path, text);
  const description = [settings.description, settings.trigger].filter(Boolean).join(" ") || summaryOf(body);
  return { path, name: path.split("/")[1] ?? "", description, instructions: body };
}
