import { api } from "@/components/api/client";
import { ApiError, mayPass, unreachable } from "@/components/api/error";
import { jsonLines } from "./json-lines";
import { closesTurn, pauseAfter, type Listener, type Transport, type TurnEvent } from "./transport";

const MOST_RESUMES = 6;

/** `POST /chat/{service}` as NDJSON. A stream that breaks is picked up again. */
export function streamingTransport(service: string): Transport {
  return {
    async take(request, listener) {
      const body = { ...request, stream: true };
      const options = { params: { path: { service } }, body, parseAs: "stream", signal: listener.signal } as const;
      const { response } = await api.POST("/chat/{service}", options);

      const { isClosed, conversationId } = await relay(response, listener);
      if (isClosed) return;
      if (!conversationId) throw unreachable();
      await resume(conversationId, listener);
    },
    resume,
    async cancel(id) {
      await api.POST("/conversations/{id}/cancel", { params: { path: { id } } });
    },
  };
}

async function resume(id: string, listener: Listener): Promise<void> {
  const options = { params: { path: { id } }, parseAs: "stream", signal: listener.signal } as const;
  for (let failures = 0; failures < MOST_RESUMES; failures++) {
    try {
      const { response } = await api.GET("/conversations/{id}/stream", options);
      if ((await relay(response, listener)).isClosed) return;
    } catch (error) {
      if (!mayPass(error)) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, pauseAfter(failures)));
  }
  throw new ApiError(0, "unreachable", "The connection broke. The turn goes on at the server; reload to see it.");
}

async function relay({ body }: Response, listener: Listener): Promise<{ isClosed: boolean; conversationId?: string }> {
  let conversationId: string | undefined;
  try {
    for await (const event of body ? jsonLines<TurnEvent>(body) : []) {
      if (event.type === "turn.started") conversationId = event.conversation_id;
      listener.onEvent(event);
      if (closesTurn(event)) return { isClosed: true };
    }
  } catch {
    // A broken stream is handled like one that ended early.
    listener.signal.throwIfAborted();
  }
  return { isClosed: false, conversationId };
}
