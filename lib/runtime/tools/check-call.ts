import { createContext, Script } from "node:vm";
import { Validator, type OutputUnit } from "@cfworker/json-schema";
import { cleanJson } from "@/lib/platform/clean";
import { messageOf } from "@/lib/platform/errors";
import type { Tool } from "./tool";

const CHECK_TIMEOUT_MS = 1000;

/** A model's call: ready to run, or with a fault that the model can mend. */
export type CheckedCall = { input: Record<string, unknown>; tool: Tool } | { input: unknown; fault: string };

export function checkCall(tools: Tool[], name: string, json: string): CheckedCall {
  let input: unknown;
  try {
    input = cleanJson(JSON.parse(json.trim() || "{}"));
  } catch (error) {
    return { input: {}, fault: `The arguments are not valid JSON (${messageOf(error)}): ${json.slice(0, 500)}` };
  }
  if (!isObject(input)) return { input: {}, fault: `The arguments must be a JSON object, not ${json.slice(0, 500)}` };

  const tool = tools.find((candidate) => candidate.name === name);
  if (!tool) {
    return {
      input,
      fault: `There is no tool "${name}". The tools are: ${tools.map((t) => t.name).join(", ") || "none"}.`,
    };
  }
  const fault = schemaFault(tool, input);
  return fault ? { input, fault } : { input, tool };
}

function schemaFault(tool: Tool, input: unknown): string | undefined {
  try {
    const validator = new Validator(structuredClone(tool.parameters), "2020-12");
    const { valid, errors } = withTimeout(() => validator.validate(input));
    return valid ? undefined : `The arguments do not fit the schema of ${tool.name}. ${errors.map(inWords).join(" ")}`;
  } catch (error) {
    return `The schema of ${tool.name} cannot be applied: ${messageOf(error)}`;
  }
}

const callWork = new Script("work()");
const workContext = createContext();

/** A schema's `pattern` is a workspace's own regular expression, which could otherwise hold the event loop for ever. */
function withTimeout<Result>(work: () => Result): Result {
  workContext.work = work;
  return callWork.runInContext(workContext, { timeout: CHECK_TIMEOUT_MS }) as Result;
}

function inWords({ instanceLocation, error }: OutputUnit): string {
  return instanceLocation === "#" ? error : `${instanceLocation.slice(2)}: ${error}`;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
