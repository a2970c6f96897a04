import { fragmentsOf, sse, startStandIn, type Reply, type StandIn } from "./stand-in";

interface MessagesRequest {
  model: string;
  system?: object[];
  messages: { role: "user" | "assistant"; content: object[] }[];
}

const ERROR_TYPES: Record<number, string> = { 401: "authentication_error", 429: "rate_limit_error" };

/** A server that speaks Anthropic's Messages API, streamed. */
export function startAnthropic(): Promise<StandIn<MessagesRequest>> {
  return startStandIn({
    basePath: "/v1",
    path: /^\/v1\/messages$/,
    error: (status, message) => ({ type: "error", error: { type: ERROR_TYPES[status] ?? "api_error", message } }),
    events,
  });
}

function events(reply: Reply, { model }: MessagesRequest) {
  const { prompt, cached, completion } = reply.usage;
  // Unlike the other providers, Anthropic leaves cached tokens out of `input_tokens`.
  const usage = { input_tokens: prompt - cached, cache_read_input_tokens: cached, output_tokens: 1 };
  const message = { id: "msg_1", type: "message", role: "assistant", model, content: [], stop_reason: null, usage };

  return {
    opening: [
      sse({ type: "message_start", message }),
      sse({ type: "content_block_start", index: 0, content_block: { type: "text", text: "" } }),
      sse({ type: "ping" }),
    ],
    tokens: reply.tokens.map((text) => blockDelta(0, { type: "text_delta", text })),
    closing: [
      sse({ type: "content_block_stop", index: 0 }),
      ...reply.calls.flatMap((call, index) => callEvents(call, index + 1)),
      sse({
        type: "message_delta",
        delta: { stop_reason: stopReason(reply), stop_sequence: null },
        usage: { output_tokens: completion },
      }),
      sse({ type: "message_stop" }),
    ],
  };
}

function callEvents({ id, name, arguments: input }: Reply["calls"][number], index: number): string[] {
  return [
    sse({ type: "content_block_start", index, content_block: { type: "tool_use", id, name, input: {} } }),
    ...fragmentsOf(input).map((partial_json) => blockDelta(index, { type: "input_json_delta", partial_json })),
    sse({ type: "content_block_stop", index }),
  ];
}

function blockDelta(index: number, delta: object): string {
  return sse({ type: "content_block_delta", index, delta });
}

function stopReason(reply: Reply): string {
  if (reply.truncated) return "max_tokens";
  return reply.calls.length > 0 ? "tool_use" : "end_turn";
}
