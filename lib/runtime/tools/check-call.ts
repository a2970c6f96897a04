import { cleanJson, isRecord } from "@/lib/platform/clean";
import { messageOf } from "@/lib/platform/errors";
import { schemaErrors } from "@/lib/platform/json-schema";
import { asMeant } from "./as-meant";
import type { Tool } from "./tool";

/** A model's call: ready to run, or with a fault that the model can mend. */
export type CheckedCall = { input: Record<string, unknown>; tool: Tool } | { input: unknown; fault: string };

export function checkCall(tools: Tool[], name: string, json: string): CheckedCall {
  let input: unknown;
  try {
    input = cleanJson(JSON.parse(json.trim() || "{}"));
  } catch (error) {
    return { input: {}, fault: `The arguments are not valid JSON (${messageOf(error)}): ${json.slice(0, 500)}` };
  }
  if (!isRecord(input)) return { input: {}, fault: `The arguments must be a JSON object, not ${json.slice(0, 500)}` };

  const tool = tools.find((candidate) => candidate.name === name);
  if (!tool) {
    const names = tools.map((other) => other.name).join(", ") || "none";
    return { input, fault: `There is no tool "${name}". The tools are: ${names}.` };
  }
  const meant = asMeant(input, tool.parameters);
  const fault = schemaFault(tool, meant);
  return fault ? { input, fault } : { input: meant, tool };
}

function schemaFault(tool: Tool, input: unknown): string | undefined {
  try {
    const errors = schemaErrors(tool.parameters, input);
    if (errors.length === 0) return undefined;
    return `The arguments do not fit the schema of ${tool.name}. ${errors.join(" ")}`;
  } catch (error) {
    return `The schema of ${tool.name} cannot be applied: ${messageOf(error)}`;
  }
}
