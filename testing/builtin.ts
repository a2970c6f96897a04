import type { JSONSchema7, JSONValue, LanguageModelV3Prompt } from "@ai-sdk/provider";
import { callModel } from "@/lib/models/language/call";
import { formatKnowledge } from "@/lib/models/language/knowledge-block";
import { resolveChain } from "@/lib/models/language/resolve";
import { splitPassages } from "@/lib/search/passages";
import { buildIndex } from "@/lib/search/search-index";
import { accessWith } from "./models";

export interface TestTool {
  name: string;
  description?: string;
  /** Left out for a tool that has only a name. */
  parameters?: JSONSchema7;
}

export interface TestAgent {
  prompt?: string;
  knowledge?: Record<string, string>;
  tools?: TestTool[];
}

/** Its words, or the call that it made. */
export type BuiltinReply = string | { call: string; input: unknown };

export interface BuiltinChat {
  say(message: string): Promise<BuiltinReply>;
  /** Answers the last call. */
  result(value: JSONValue, type?: "json" | "error-json"): Promise<BuiltinReply>;
}

/** A conversation with the builtin provider, with no engine and no database. */
export function builtinChat({ prompt = "", knowledge = {}, tools = [] }: TestAgent): BuiltinChat {
  const passages = Object.entries(knowledge).flatMap(([path, text]) => splitPassages(path, text));
  const history: LanguageModelV3Prompt = [{ role: "system", content: `${prompt}\n\n${formatKnowledge(passages)}` }];
  const request = {
    prompt: history,
    tools: tools.map(({ parameters = { type: "object", additionalProperties: true }, ...tool }) => ({
      ...tool,
      type: "function" as const,
      inputSchema: parameters,
    })),
    signal: new AbortController().signal,
    restartable: false,
  };
  const hooks = { onText() {}, onAttempt() {}, async onRestart() {} };
  let lastCall = { toolCallId: "", toolName: "" };

  async function next(): Promise<BuiltinReply> {
    const chain = resolveChain({ provider: "builtin" }, accessWith(), { buildIndex });
    const { text, toolCalls } = await callModel(chain, request, hooks);
    const [call] = toolCalls;
    if (!call) {
      history.push({ role: "assistant", content: [{ type: "text", text }] });
      return text;
    }
    const input: unknown = JSON.parse(call.input);
    lastCall = { toolCallId: call.id, toolName: call.name };
    history.push({ role: "assistant", content: [{ type: "tool-call", ...lastCall, input }] });
    return { call: call.name, input };
  }

  return {
    say(text) {
      history.push({ role: "user", content: [{ type: "text", text }] });
      return next();
    },
    result(value, type = "json") {
      history.push({ role: "tool", content: [{ type: "tool-result", ...lastCall, output: { type, value } }] });
      return next();
    },
  };
}

/** An object schema. A name that ends in "?" is optional. */
export function takes(fields: Record<string, JSONSchema7>): JSONSchema7 {
  return {
    type: "object",
    properties: Object.fromEntries(Object.entries(fields).map(([name, schema]) => [name.replace("?", ""), schema])),
    required: Object.keys(fields).filter((name) => !name.endsWith("?")),
  };
}
