import type { Schemas } from "@/components/api/client";

export type Preview = Schemas["PromptPreview"];
export type Part = Preview["parts"][number];

/** What the tokens of a prompt go to, each with its colour. */
export const GROUPS = {
  Instructions: "bg-accent",
  Skills: "bg-lane-operator",
  Knowledge: "bg-info",
  Graph: "bg-lane-system",
  Tools: "bg-lane-tools",
};
export type Group = keyof typeof GROUPS;

export const GROUP_OF: Record<Part["kind"], Group> = {
  user_context: "Instructions",
  prompt: "Instructions",
  channel: "Instructions",
  behaviors: "Instructions",
  operator: "Instructions",
  tool: "Tools",
  skill_catalogue: "Skills",
  skill: "Skills",
  knowledge: "Knowledge",
  notes: "Graph",
  state: "Graph",
};

export function tokensOf(group: Group, { parts, tools }: Preview): number {
  const items = [...parts.filter(({ kind }) => GROUP_OF[kind] === group), ...(group === "Tools" ? tools : [])];
  return items.reduce((total, { tokens }) => total + tokens, 0);
}
