import { Refusal, type RefusalKind } from "@/lib/platform/errors";
import type { TurnEvent, TurnReply } from "./schema";

/** Any other failure of a turn is the model provider's. */
const KIND_BY_CODE: Record<string, RefusalKind> = {
  missing_provider_key: "invalid",
  host_not_allowed: "invalid",
  graph_loop: "invalid",
  interrupted: "unavailable",
  database_unavailable: "unavailable",
  internal_error: "internal",
};

/** Waits for a turn to close, for a client that wants one answer. A failed turn becomes a refusal. */
export async function replyOf(events: AsyncIterable<TurnEvent>): Promise<TurnReply> {
  for await (const event of events) {
    if (event.type === "turn.completed") {
      const { response, conversation_id, tool_calls, approvals, turn_id, stop_reason, state, ended, usage, cost_usd } =
        event;
      return {
        response,
        conversation_id,
        tool_calls,
        approvals,
        turn_id: turn_id ?? "",
        stop_reason,
        state,
        ended,
        usage,
        cost_usd,
      };
    }
    if (event.type === "turn.failed") {
      const { error, conversation_id, turn_id, kept } = event;
      throw new Refusal(KIND_BY_CODE[error.code] ?? "upstream", error.code, error.message, {
        conversation_id,
        turn_id,
        kept,
      });
    }
  }
  throw new Error("A turn ended without its closing event.");
}
