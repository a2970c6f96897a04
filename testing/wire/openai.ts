import { fragmentsOf, sse, startStandIn, type Reply, type StandIn } from "./stand-in";

export type { Answer } from "./stand-in";

export interface ChatMessage {
  role: "system" | "user" | "assistant" | "tool";
  content: string | null;
  tool_calls?: { id: string; type: "function"; function: { name: string; arguments: string } }[];
  tool_call_id?: string;
}

export interface ChatRequest {
  model: string;
  messages: ChatMessage[];
  tools?: {
    type: "function";
    function: { name: string; description?: string; parameters: object; strict?: boolean };
  }[];
  tool_choice?: unknown;
  stream?: boolean;
  stream_options?: { include_usage?: boolean };
}

export type OpenAiStandIn = StandIn<ChatRequest>;

/** A server that speaks OpenAI's Chat Completions. */
export function startOpenAi(): Promise<OpenAiStandIn> {
  return startStandIn<ChatRequest>({
    basePath: "/v1",
    path: /^\/v1\/chat\/completions$/,
    error: openAiError,
    events,
    whole: (reply, body) => (body.stream ? undefined : completion(reply, body)),
  });
}

export function openAiError(status: number, message: string): object {
  return { error: { message, type: status < 500 ? "invalid_request_error" : "server_error", param: null, code: null } };
}

function events(reply: Reply, body: ChatRequest) {
  const head = { id: "chatcmpl-1", object: "chat.completion.chunk", created: 1, model: body.model };
  const chunk = (delta: object, finish_reason: string | null = null) =>
    sse({ ...head, choices: [{ index: 0, delta, finish_reason }] });
  const usage = body.stream_options?.include_usage ? [sse({ ...head, choices: [], usage: usageOf(reply) })] : [];

  return {
    opening: [chunk({ role: "assistant", content: "" })],
    tokens: reply.tokens.map((content) => chunk({ content })),
    closing: [
      ...interleavedCalls(reply).map((call) => chunk({ tool_calls: [call] })),
      chunk({}, finishOf(reply)),
      ...usage,
      "data: [DONE]\n\n",
    ],
  };
}

/** Every call's name, then every call's first fragment, then every second one, and so on. */
function interleavedCalls({ calls }: Reply): object[] {
  const names = calls.map(({ id, name }, index) => ({
    index,
    id,
    type: "function",
    function: { name, arguments: "" },
  }));
  const fragments = calls
    .flatMap((call, index) => fragmentsOf(call.arguments).map((text, round) => ({ index, text, round })))
    .sort((a, b) => a.round - b.round);
  return [...names, ...fragments.map(({ index, text }) => ({ index, function: { arguments: text } }))];
}

function completion(reply: Reply, body: ChatRequest): object {
  const tool_calls = reply.calls.map(({ id, ...call }) => ({ id, type: "function", function: call }));
  const message = { role: "assistant", content: reply.tokens.join(""), tool_calls };
  const choices = [{ index: 0, message, finish_reason: finishOf(reply) }];
  return { id: "chatcmpl-1", object: "chat.completion", created: 1, model: body.model, choices, usage: usageOf(reply) };
}

function finishOf(reply: Reply): string {
  if (reply.truncated) return "length";
  return reply.calls.length > 0 ? "tool_calls" : "stop";
}

function usageOf({ usage }: Reply): object {
  return {
    prompt_tokens: usage.prompt,
    prompt_tokens_details: { cached_tokens: usage.cached },
    completion_tokens: usage.completion,
    total_tokens: usage.prompt + usage.completion,
  };
}
