import type { Schemas } from "@/components/api/client";

export type Behavior = Schemas["Behavior"];
export type Action = Schemas["BehaviorAction"];
export type ToolSpec = Schemas["ToolSpec"];

export const BEHAVIORS = { label: "Behaviors", href: "/behaviors" };

export function nameOfTool(spec: ToolSpec): string {
  if (typeof spec === "string") return spec;
  return "function" in spec ? spec.function.name : (spec.tool_name ?? spec.tool_id ?? "");
}

export function verbOf(action: Action): string {
  if (action.type === "inject-instruction") {
    return action.overrides_instructions ? "Replace the instructions" : "Add an instruction";
  }
  return action.overrides_existing_tool_call_specs ? "Replace the tools" : "Add tools";
}

/** A version as lines, for comparing it with another. */
export function versionText({ triggers, actions }: Pick<Behavior, "triggers" | "actions">): string {
  const actionLines = actions.flatMap((action) => {
    const details = action.type === "inject-instruction" ? [action.instruction] : action.tool_call_specs.map(toolText);
    return [`${verbOf(action)}:`, ...details.map((text) => text.replace(/^/gm, "  "))];
  });
  return [...triggers.map((trigger) => `When: ${trigger}`), "", ...actionLines, ""].join("\n");
}

export function turnUrl({ conversation_id, turn_id }: { conversation_id: string; turn_id: string | null }): string {
  return `/conversations/${conversation_id}${turn_id ? `?turn=${turn_id}` : ""}`;
}

function toolText(spec: ToolSpec): string {
  if (typeof spec === "string") return spec;
  const settings = Object.entries("function" in spec ? spec.function : spec)
    .filter(([key]) => key !== "name" && key !== "tool_name")
    .map(([key, value]) => `  ${key}: ${typeof value === "string" ? value : JSON.stringify(value)}`);
  return [nameOfTool(spec), ...settings].join("\n");
}
