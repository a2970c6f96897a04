import { sse, startStandIn, type Reply, type StandIn } from "./stand-in";

interface GenerateRequest {
  systemInstruction?: { parts: object[] };
  contents: { role: "user" | "model"; parts: object[] }[];
}

const STATUS_NAMES: Record<number, string> = { 401: "UNAUTHENTICATED", 429: "RESOURCE_EXHAUSTED" };

export const THOUGHT_SIGNATURE = "c2lnbmVk";

/** A server that speaks the Gemini API's streamGenerateContent. */
export function startGoogle(): Promise<StandIn<GenerateRequest>> {
  return startStandIn<GenerateRequest>({
    basePath: "/v1beta",
    path: /^\/v1beta\/models\/[^/]+:streamGenerateContent\?alt=sse$/,
    error: (code, message) => ({ error: { code, message, status: STATUS_NAMES[code] ?? "INTERNAL" } }),
    events,
  });
}

function events({ tokens, calls, truncated, usage }: Reply) {
  // Gemini sends each call whole, and signs only the first of several.
  const parts = calls.map((call, index) => ({
    functionCall: { id: call.id, name: call.name, args: JSON.parse(call.arguments) as unknown },
    thoughtSignature: index === 0 ? THOUGHT_SIGNATURE : undefined,
  }));
  const last = { content: { role: "model", parts }, finishReason: truncated ? "MAX_TOKENS" : "STOP" };
  const usageMetadata = {
    promptTokenCount: usage.prompt,
    cachedContentTokenCount: usage.cached,
    candidatesTokenCount: usage.completion,
    totalTokenCount: usage.prompt + usage.completion,
  };
  return {
    opening: [],
    tokens: tokens.map((text) => sse({ candidates: [{ content: { role: "model", parts: [{ text }] } }] })),
    closing: [sse({ candidates: [last], usageMetadata })],
  };
}
