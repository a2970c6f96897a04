import type { LanguageModelV3FinishReason, LanguageModelV3StreamPart, LanguageModelV3Usage } from "@ai-sdk/provider";
import { AttemptError } from "./failure";

export interface ModelToolCall {
  id: string;
  name: string;
  /** Raw JSON, as the model wrote it. */
  input: string;
  /** What the provider needs back with this call, such as Gemini's thought signature. */
  providerOptions?: unknown;
}

export interface ModelReply {
  text: string;
  toolCalls: ModelToolCall[];
  finish: "stop" | "length" | "content_filter" | "cancelled";
}

export interface StreamListener {
  onChunk(): void;
  onOutput(text: string): void;
  onUsage(usage: LanguageModelV3Usage): void;
}

/** Reads a provider's stream to its end. One that stops without saying why is a failure, not a short answer. */
export async function readStream(
  stream: ReadableStream<LanguageModelV3StreamPart>,
  listener: StreamListener,
): Promise<Omit<ModelReply, "text">> {
  const toolCalls: ModelToolCall[] = [];
  let reason: LanguageModelV3FinishReason | undefined;

  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    const part = next.value;
    listener.onChunk();
    switch (part.type) {
      case "text-delta":
        if (part.delta) listener.onOutput(part.delta);
        break;
      case "tool-input-start":
        listener.onOutput("");
        break;
      case "tool-call":
        listener.onOutput("");
        toolCalls.push({
          id: part.toolCallId,
          name: part.toolName,
          input: part.input.trim() || "{}",
          ...(part.providerMetadata && { providerOptions: part.providerMetadata }),
        });
        break;
      case "finish":
        reason = part.finishReason;
        listener.onUsage(part.usage);
        break;
      case "error":
        throw isMissingFinish(part.error) ? cutShort() : part.error;
    }
  }
  return { toolCalls, finish: finishOf(reason) };
}

function finishOf(reason: LanguageModelV3FinishReason | undefined): ModelReply["finish"] {
  if (!reason || (reason.unified === "other" && !reason.raw)) throw cutShort();
  if (reason.unified === "error") {
    throw new AttemptError("provider_error", `ended its answer with ${reason.raw ?? "an error"}`, true);
  }
  if (reason.unified === "content-filter") return "content_filter";
  return reason.unified === "length" ? "length" : "stop";
}

/** Some adapters notice the cut themselves, and have no error class for it. */
function isMissingFinish(error: unknown): boolean {
  return error instanceof Error && error.message.includes("without a finish reason");
}

function cutShort(): AttemptError {
  return new AttemptError("provider_stream_cut", "broke off its answer: the stream ended before it finished", true);
}
