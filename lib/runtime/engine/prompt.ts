import type {
  LanguageModelV3FunctionTool,
  LanguageModelV3Message,
  LanguageModelV3Prompt,
  SharedV3ProviderOptions,
} from "@ai-sdk/provider";
import type { PromptReference } from "../conversations/event-schema";
import { contentForModel, resultsInCallOrder, resultText, type Step } from "../conversations/history";
import { joinSystem } from "../conversations/prompt-trace";
import type { PromptTool } from "../conversations/schema";
import { rangesOf, trimHistory } from "../conversations/trim";
import type { Veil } from "../privacy/veil";
import type { OpenTurn } from "./turn";

export interface StepPrompt {
  prompt: LanguageModelV3Prompt;
  tools: LanguageModelV3FunctionTool[];
  reference: PromptReference;
}

/** What a model is to be given. */
export interface PromptContent {
  /** The pieces of the one system message. */
  system: string[];
  tools: PromptTool[];
  /** The conversation's history, unless the model is to see none. */
  history: Step[];
  /** Steps that follow the history, and that the log does not hold. */
  aside?: Step[];
}

export function buildPrompt(
  { deployment, log }: OpenTurn,
  { system, tools, history, aside }: PromptContent,
): StepPrompt {
  const steps = trimHistory(history, deployment.agent.manifest.limits.historyTokens);
  const offered = tools.map(asOffered);
  const messages = [...steps, ...(aside ?? [])].flatMap((step) => toProviderMessages(step, log.veil));

  return {
    prompt: system.length > 0 ? [{ role: "system", content: joinSystem(system) }, ...messages] : messages,
    tools: offered.map(({ parameters, ...tool }) => ({ type: "function", inputSchema: parameters, ...tool })),
    reference: {
      system: system.map((part) => log.addPromptPart(part)),
      tools: offered.length > 0 ? log.addPromptPart(JSON.stringify(offered)) : null,
      history: rangesOf(history, steps),
      aside: aside?.map((step) => log.addPromptPart(JSON.stringify(log.veil.redact(step)))),
    },
  };
}

/** As much of a tool as a model is told. */
export function asOffered({ name, description, parameters, strict }: PromptTool): PromptTool {
  return { name, description, parameters, strict };
}

function toProviderMessages(step: Step, veil: Veil): LanguageModelV3Message[] {
  const text = step.message.content ? [{ type: "text" as const, text: contentForModel(step.message) }] : [];
  if (step.message.role === "user") return [{ role: "user", content: text }];
  if (step.calls.length === 0) return [{ role: "assistant", content: text }];

  const calls = step.calls.map((call) => ({
    type: "tool-call" as const,
    toolCallId: call.call_id,
    toolName: call.name,
    input: veil.uncover(call),
    providerOptions: call.provider_options as SharedV3ProviderOptions | undefined,
  }));
  const results = resultsInCallOrder(step).map((result) => ({
    type: "tool-result" as const,
    toolCallId: result.call_id,
    toolName: result.name,
    output: {
      type: result.status === "ok" ? ("text" as const) : ("error-text" as const),
      value: resultText({ result: veil.uncover(result) }),
    },
  }));
  return [
    { role: "assistant", content: [...text, ...calls] },
    { role: "tool", content: results },
  ];
}
