import { BookOpen, Bot, Code, Database, File, Mail, Lightbulb, type LucideIcon } from "lucide-react";
import { STARTER_GRAPH } from "@/components/graphs/starter-graph";
import { QUERY_STARTER } from "@/lib/agents/queries/starter";
import { TEMPLATE_STARTER } from "@/lib/agents/messages/starter";
import { GRAPH_PATH } from "../links";
import { PYTHON_HANDLER, TOOL_SPEC, TYPESCRIPT_HANDLER } from "./code-starters";

export interface NewFileKind {
  label: string;
  /** The label within a sentence, where that is not its lower case. */
  noun?: string;
  icon: LucideIcon;
  about: string;
  asks: "Name" | "Path";
  example: string;
  pathFor: (answer: string) => string;
}

/** "Opening hours.md" becomes opening-hours. */
function slugOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/\.md$/, "")
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, "-")
    .replace(/^-|-$/g, "");
}

/** "Order status" becomes order_status, which every provider takes as a tool's name. */
function toolNameOf(name: string): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join("_") ?? "untitled";
}

export const TOOL_FILE_KINDS: NewFileKind[] = [
  {
    label: "TypeScript tool",
    noun: "TypeScript tool",
    icon: Code,
    about: "A function that runs in a sandbox. Its tool.json comes with it, and holds its schema.",
    asks: "Name",
    example: "Quote shipping",
    pathFor: (name) => `tools/${toolNameOf(name)}/handler.ts`,
  },
  {
    label: "Python tool",
    noun: "Python tool",
    icon: Code,
    about: "A function that runs in a sandbox. Its tool.json comes with it, and holds its schema.",
    asks: "Name",
    example: "Score lead",
    pathFor: (name) => `tools/${toolNameOf(name)}/handler.py`,
  },
  {
    label: "SQL query",
    noun: "SQL query",
    icon: Database,
    about: "One statement with bound parameters, run on a database of the workspace.",
    asks: "Name",
    example: "Latest orders",
    pathFor: (name) => `queries/${toolNameOf(name)}.sql`,
  },
  {
    label: "Email template",
    icon: Mail,
    about: "A message that the agent fills in and sends.",
    asks: "Name",
    example: "Summary",
    pathFor: (name) => `templates/${toolNameOf(name)}.html`,
  },
];

export const ANY_FILE: NewFileKind = {
  label: "Other file",
  icon: File,
  about: "Slashes make folders. A file of no known kind is kept and versioned, and has no effect.",
  asks: "Path",
  example: "notes/ideas.md",
  pathFor: (path) => path,
};

export const NEW_FILE_KINDS: NewFileKind[] = [
  {
    label: "Knowledge",
    icon: BookOpen,
    about: "Facts that the agent answers from.",
    asks: "Name",
    example: "Opening hours",
    pathFor: (name) => `knowledge/${slugOf(name) || "untitled"}.md`,
  },
  {
    label: "Skill",
    icon: Lightbulb,
    about: "Know-how for one kind of request. It joins the prompt only once it is relevant.",
    asks: "Name",
    example: "Late delivery",
    pathFor: (name) => `skills/${slugOf(name) || "untitled"}/SKILL.md`,
  },
  {
    label: "Sub-agent",
    icon: Bot,
    about: "Takes one task on the explore model, and answers the agent with a summary.",
    asks: "Name",
    example: "Order research",
    pathFor: (name) => `agents/${slugOf(name) || "untitled"}.md`,
  },
  ...TOOL_FILE_KINDS,
  ANY_FILE,
];

const HANDLER = /^(tools\/[^/]+)\/handler\.(ts|py)$/;

/** The files without which a new one would not work. */
export function companionsOf(path: string): string[] {
  const folder = HANDLER.exec(path)?.[1];
  return folder ? [`${folder}/tool.json`] : [];
}

/** The text that a new file starts with. It is valid as it stands, and shows what belongs there. */
export function starterFor(path: string): string {
  const [folder, second = ""] = path.split("/");
  const name = second.replace(/\.\w+$/, "");
  const words = name.replace(/[-_]+/g, " ");
  const title = words.replace(/^./u, (first) => first.toUpperCase());

  if (path === GRAPH_PATH) return STARTER_GRAPH;
  if (HANDLER.test(path)) return path.endsWith(".py") ? PYTHON_HANDLER : TYPESCRIPT_HANDLER;
  if (folder === "tools" && path.endsWith("/tool.json")) return TOOL_SPEC;
  if (folder === "queries" && path.endsWith(".sql")) return QUERY_STARTER;
  if (folder === "templates" && path.endsWith(".html")) return TEMPLATE_STARTER;
  if (path.endsWith(".json")) return "{}\n";
  if (!path.endsWith(".md")) return "";
  if (folder === "knowledge") return `# ${title}\n\n`;
  if (folder === "skills" && path.endsWith("/SKILL.md")) {
    return `---
name: ${name}
description: Use when the user asks about ${words}.
---

# ${title}

1. Ask for whatever you still need to know.
2. Do what was asked, and say what happens next.
`;
  }
  if (folder !== "agents") return "";
  return `---
description: Takes care of ${words}, and reports what it found.
# It may use every tool that runs on the server, unless you list some:
# tools: [get_current_time]
---

Do the one task that you are given. Answer with a short summary of what you found.
`;
}
