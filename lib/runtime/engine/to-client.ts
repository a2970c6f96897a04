import type { LogEvent } from "../conversations/event-schema";
import { responseOf, spendingOf } from "../conversations/turns";
import type { TurnEvent } from "./schema";

/** The first and last events of a turn also tell the client what it would otherwise have to gather. */
export function toClient(event: LogEvent, conversationId: string, turnEvents: LogEvent[]): TurnEvent {
  switch (event.type) {
    case "turn.started":
    case "turn.failed":
      return { ...event, conversation_id: conversationId };
    case "turn.completed":
      return { ...event, conversation_id: conversationId, response: responseOf(turnEvents), ...spendingOf(turnEvents) };
    default:
      return event;
  }
}

export function closesTurn({ type }: { type: TurnEvent["type"] }): boolean {
  return type === "turn.completed" || type === "turn.failed";
}
