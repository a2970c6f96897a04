import { AppWindow, Bot, Box, Cable, Code, Database, Globe, Mail, Plug, Wrench, type LucideIcon } from "lucide-react";
import type { Schemas } from "@/components/api/client";

export type Tool = Schemas["AgentTool"];

/** In the order of the list: what an agent's own files make comes first. */
export const TOOL_KINDS: Record<Tool["kind"], { label: string; icon: LucideIcon }> = {
  connection: { label: "Connections", icon: Cable },
  code: { label: "Code", icon: Code },
  query: { label: "Queries", icon: Database },
  template: { label: "Templates", icon: Mail },
  mcp: { label: "MCP", icon: Plug },
  web: { label: "Web", icon: Globe },
  sandbox: { label: "Sandbox", icon: Box },
  sub_agent: { label: "Sub-agents", icon: Bot },
  built_in: { label: "Built in", icon: Wrench },
  client: { label: "Run by your app", icon: AppWindow },
};

const FOLDERS: Partial<Record<Tool["kind"], string>> = { code: "tools", query: "queries", template: "templates" };

/** The files that define a tool, where it has files of its own. */
export function filesOf({ kind, name }: Tool, paths: string[]): string[] {
  const folder = FOLDERS[kind];
  const stem = `${folder}/${kind === "template" ? name.replace(/^(send|render)_/, "") : name}`;
  return folder ? paths.filter((path) => path.startsWith(`${stem}.`) || path.startsWith(`${stem}/`)) : [];
}
