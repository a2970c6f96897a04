import type { ToolDeclaration } from "@/lib/agents/files/tool-schema";
import { BUILT_IN_TOOLS } from "./built-in";
import type { Tool } from "./tool";

const ANY_ARGUMENTS = { type: "object", properties: {}, additionalProperties: true };
const NO_ARGUMENTS = { type: "object", properties: {}, additionalProperties: false };

/** A bare name is a built-in tool if there is one. Everything else is the client's to run. */
export function toolFor(declaration: ToolDeclaration): Tool {
  if (typeof declaration === "string") {
    return BUILT_IN_TOOLS.get(declaration) ?? { name: declaration, parameters: ANY_ARGUMENTS, writes: true };
  }
  const { name, description, strict, parameters = strict ? NO_ARGUMENTS : ANY_ARGUMENTS } = declaration.function;
  return {
    name,
    description,
    parameters: { ...parameters, type: "object" },
    strict: strict ?? undefined,
    writes: true,
  };
}
