import type {
  LanguageModelV3,
  LanguageModelV3CallOptions,
  LanguageModelV3GenerateResult,
  LanguageModelV3StreamPart,
} from "@ai-sdk/provider";
import { newId } from "@/lib/platform/ids";
import type { Ranking } from "./ranking";
import { nextMove } from "./next-move";

const NO_TOKENS = {
  inputTokens: { total: 0, noCache: 0, cacheRead: 0, cacheWrite: 0 },
  outputTokens: { total: 0, text: 0, reasoning: 0 },
};

/** What answers when no key is set. It is no language model: it matches by meaning and follows rules. */
export function builtinModel(ranking: Ranking): LanguageModelV3 {
  async function doGenerate(options: LanguageModelV3CallOptions): Promise<LanguageModelV3GenerateResult> {
    const move = await nextMove(options, ranking);
    return {
      content: [
        "say" in move
          ? { type: "text", text: move.say }
          : {
              type: "tool-call",
              toolCallId: `call_${newId()}`,
              toolName: move.call,
              input: JSON.stringify(move.input),
            },
      ],
      finishReason: { unified: "say" in move ? "stop" : "tool-calls", raw: undefined },
      usage: NO_TOKENS,
      warnings: [],
    };
  }

  return {
    specificationVersion: "v3",
    provider: "builtin",
    modelId: "builtin",
    supportedUrls: {},
    doGenerate,
    doStream: async (options) => ({ stream: streamOf(await doGenerate(options)) }),
  };
}

function streamOf(result: LanguageModelV3GenerateResult): ReadableStream<LanguageModelV3StreamPart> {
  return new ReadableStream({
    start(controller) {
      for (const part of result.content) {
        if (part.type === "tool-call") controller.enqueue(part);
        if (part.type !== "text") continue;
        controller.enqueue({ type: "text-start", id: "0" });
        for (const delta of part.text.split(/(?<=\s)(?=\S)/))
          controller.enqueue({ type: "text-delta", id: "0", delta });
        controller.enqueue({ type: "text-end", id: "0" });
      }
      controller.enqueue({ type: "finish", finishReason: result.finishReason, usage: result.usage });
      controller.close();
    },
  });
}
