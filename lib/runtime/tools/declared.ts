import { toolName, type ToolDeclaration, type ToolSpec } from "@/lib/agents/files/tool-schema";
import { BUILT_IN_TOOLS } from "./built-in";
import type { Tool } from "./tool";

const ANY_ARGUMENTS = { type: "object", properties: {}, additionalProperties: true };
const NO_ARGUMENTS = { type: "object", properties: {}, additionalProperties: false };

/** The tool that a state or a behavior offers. A name means the agent's tool of that name, if it has one. */
export function toolForSpec(spec: ToolSpec, agentTools: Tool[]): Tool {
  if (typeof spec === "object" && "function" in spec) return toolFor(spec);
  const tool = agentTools.find(({ name }) => name === toolName(spec)) ?? toolFor(toolName(spec));
  if (typeof spec === "string") return tool;
  const fillers = { phrases: spec.audio_fillers, afterSeconds: spec.audio_filler_triggered_after };
  if (!spec.additional_instruction) return { ...tool, fillers };
  return { ...tool, fillers, description: `${tool.description ?? ""} ${spec.additional_instruction}`.trim() };
}

/** A bare name is a built-in tool if there is one. Everything else is the client's to run. */
export function toolFor(declaration: ToolDeclaration): Tool {
  if (typeof declaration === "string") {
    return (
      BUILT_IN_TOOLS.get(declaration) ?? { name: declaration, kind: "client", parameters: ANY_ARGUMENTS, writes: true }
    );
  }
  const { name, description, strict, parameters = strict ? NO_ARGUMENTS : ANY_ARGUMENTS } = declaration.function;
  return {
    name,
    kind: "client",
    description,
    parameters: { ...parameters, type: "object" },
    strict: strict ?? undefined,
    writes: true,
  };
}
