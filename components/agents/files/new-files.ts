import { BookOpen, Bot, File, Lightbulb, type LucideIcon } from "lucide-react";
import { STARTER_GRAPH } from "@/components/graphs/starter-graph";
import { GRAPH_PATH } from "../links";

export interface NewFileKind {
  label: string;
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
  ANY_FILE,
];

/** The text that a new file starts with. It is valid as it stands, and shows what belongs there. */
export function starterFor(path: string): string {
  const [folder, second = ""] = path.split("/");
  const name = second.replace(/\.\w+$/, "");
  const words = name.replace(/[-_]+/g, " ");
  const title = words.replace(/^./u, (first) => first.toUpperCase());

  if (path === GRAPH_PATH) return STARTER_GRAPH;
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
