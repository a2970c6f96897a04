import { openAiError } from "./openai";
import { fragmentsOf, sse, startStandIn, type Reply, type StandIn } from "./stand-in";

interface ResponsesRequest {
  model: string;
  input: object[];
  store?: boolean;
}

/** A server that speaks OpenAI's Responses API, streamed. */
export function startOpenAiResponses(): Promise<StandIn<ResponsesRequest>> {
  return startStandIn({
    basePath: "/v1",
    path: /^\/v1\/responses$/,
    error: openAiError,
    streamError: (message) => ({ type: "error", sequence_number: 9, code: "server_error", message, param: null }),
    events,
  });
}

function events(reply: Reply, { model }: ResponsesRequest) {
  const response = { id: "resp_1", object: "response", created_at: 1, model };
  const message = { type: "message", id: "msg_1", role: "assistant" };
  const content = [{ type: "output_text", text: reply.tokens.join(""), annotations: [] }];
  const place = { item_id: message.id, output_index: 0, content_index: 0 };

  return {
    opening: [
      sse({ type: "response.created", response: { ...response, status: "in_progress" } }),
      sse({ type: "response.in_progress", response: { ...response, status: "in_progress" } }),
      sse({ type: "response.output_item.added", output_index: 0, item: { ...message, content: [] } }),
      sse({ type: "response.content_part.added", ...place, part: { ...content[0], text: "" } }),
    ],
    tokens: reply.tokens.map((delta) => sse({ type: "response.output_text.delta", ...place, delta })),
    closing: [
      sse({ type: "response.output_text.done", ...place, text: reply.tokens.join("") }),
      sse({ type: "response.content_part.done", ...place, part: content[0] }),
      sse({ type: "response.output_item.done", output_index: 0, item: { ...message, status: "completed", content } }),
      ...reply.calls.flatMap((call, index) => callEvents(call, index + 1)),
      sse({
        type: reply.truncated ? "response.incomplete" : "response.completed",
        response: {
          ...response,
          status: reply.truncated ? "incomplete" : "completed",
          incomplete_details: reply.truncated ? { reason: "max_output_tokens" } : null,
          usage: {
            input_tokens: reply.usage.prompt,
            input_tokens_details: { cached_tokens: reply.usage.cached },
            output_tokens: reply.usage.completion,
          },
        },
      }),
    ],
  };
}

function callEvents(call: Reply["calls"][number], output_index: number): string[] {
  const item = { type: "function_call", id: `fc_${output_index}`, call_id: call.id, name: call.name };
  return [
    sse({ type: "response.output_item.added", output_index, item: { ...item, arguments: "", status: "in_progress" } }),
    ...fragmentsOf(call.arguments).map((delta) =>
      sse({ type: "response.function_call_arguments.delta", item_id: item.id, output_index, delta }),
    ),
    sse({ type: "response.function_call_arguments.done", item_id: item.id, output_index, arguments: call.arguments }),
    sse({
      type: "response.output_item.done",
      output_index,
      item: { ...item, arguments: call.arguments, status: "completed" },
    }),
  ];
}
