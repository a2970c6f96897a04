import type {
  LanguageModelV3FunctionTool,
  LanguageModelV3Message,
  LanguageModelV3Prompt,
  SharedV3ProviderOptions,
} from "@ai-sdk/provider";
import type { PromptReference } from "../conversations/event-schema";
import { resultsInCallOrder, resultText, type Step } from "../conversations/history";
import { joinSystem } from "../conversations/prompt-trace";
import { rangesOf, trimHistory } from "../conversations/trim";
import { knowledgeFor } from "./knowledge";
import { fillTemplate } from "./template";
import type { OpenTurn } from "./turn";

export interface StepPrompt {
  prompt: LanguageModelV3Prompt;
  tools: LanguageModelV3FunctionTool[];
  reference: PromptReference;
}

/** The pieces of the one system message, stable ones first so that providers can cache them. */
export async function systemParts(turn: OpenTurn): Promise<string[]> {
  const { manifest, prompt } = turn.deployment.agent;
  const instructions = [manifest.userContext ?? "", prompt].map((template) => fillTemplate(template, turn));
  return [...instructions, await knowledgeFor(turn)].filter(Boolean);
}

export function buildPrompt({ deployment, log, tools }: OpenTurn, system: string[]): StepPrompt {
  const steps = trimHistory(log.history, deployment.agent.manifest.limits.historyTokens);
  const offered = tools.map(({ name, description, parameters, strict }) => ({ name, description, parameters, strict }));
  const history = steps.flatMap(toProviderMessages);

  return {
    prompt: system.length > 0 ? [{ role: "system", content: joinSystem(system) }, ...history] : history,
    tools: offered.map(({ parameters, ...tool }) => ({ type: "function", inputSchema: parameters, ...tool })),
    reference: {
      system: system.map((part) => log.addPromptPart(part)),
      tools: offered.length > 0 ? log.addPromptPart(JSON.stringify(offered)) : null,
      history: rangesOf(log.history, steps),
    },
  };
}

function toProviderMessages(step: Step): LanguageModelV3Message[] {
  const text = step.message.content ? [{ type: "text" as const, text: step.message.content }] : [];
  if (step.message.role === "user") return [{ role: "user", content: text }];
  if (step.calls.length === 0) return [{ role: "assistant", content: text }];

  const calls = step.calls.map((call) => ({
    type: "tool-call" as const,
    toolCallId: call.call_id,
    toolName: call.name,
    input: call.arguments,
    providerOptions: call.provider_options as SharedV3ProviderOptions | undefined,
  }));
  const results = resultsInCallOrder(step).map((result) => ({
    type: "tool-result" as const,
    toolCallId: result.call_id,
    toolName: result.name,
    output: { type: result.status === "ok" ? ("text" as const) : ("error-text" as const), value: resultText(result) },
  }));
  return [
    { role: "assistant", content: [...text, ...calls] },
    { role: "tool", content: results },
  ];
}
