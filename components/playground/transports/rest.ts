import { API_ROOT, send, type Schemas } from "@/components/api/client";
import { errorFromBody } from "@/components/api/error";
import { parseLoosely } from "../parse-loosely";
import { addExchange, settleExchange, type WireLog } from "../wire/wire-log";
import { streamingTransport } from "./streaming";
import type { Transport } from "./transport";

/** `POST /chat/{service}` with one whole reply, written to the wire log as it went. */
export function restTransport(service: string, log: WireLog): Transport {
  const path = `/chat/${service}`;
  return {
    ...streamingTransport(service),

    async take(request, { onConversation, signal }) {
      const id = addExchange(log, path, request);
      const startedAt = performance.now();
      const headers = { "Content-Type": "application/json" };
      const post = new Request(API_ROOT + path, { method: "POST", headers, body: JSON.stringify(request), signal });

      const response = await send(post).catch((error: unknown) => {
        settleExchange(log, id, "lost");
        throw error;
      });
      const text = await response.text();
      const body = parseLoosely(text);
      const { status } = response;
      settleExchange(log, id, {
        status,
        headers: [...response.headers],
        body,
        durationMs: performance.now() - startedAt,
      });
      if (response.ok) return onConversation((body as Schemas["TurnReply"]).conversation_id);

      // A turn that began and then failed is in its conversation, and is shown there.
      const error = errorFromBody(status, text);
      const failedTurn = error.details as { conversation_id?: string; turn_id?: string } | undefined;
      if (!failedTurn?.conversation_id || !failedTurn.turn_id) throw error;
      onConversation(failedTurn.conversation_id);
    },
  };
}
