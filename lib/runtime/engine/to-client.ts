import type { Actor } from "@/lib/access/actor";
import type { LogEvent } from "../conversations/event-schema";
import { OPERATOR_EVENTS } from "../conversations/operator-events";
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

/** These quote the agent's instructions or tell of its and the operators' private work. */
const BACKSTAGE = new Set<string>([
  "behavior.fired",
  "state.entered",
  "state.noted",
  "side.tool_used",
  "tool.printed",
  "tool.started",
  "tools.unavailable",
  ...OPERATOR_EVENTS.map(({ shape }) => shape.type.value),
]);

export function maySee(actor: Actor, event: { type: string }): boolean {
  return actor.kind !== "end_user" || !BACKSTAGE.has(event.type);
}

export function visibleTo(actor: Actor, events: AsyncIterable<TurnEvent>): AsyncIterable<TurnEvent> {
  return actor.kind === "end_user" ? withoutBackstage(events) : events;
}

async function* withoutBackstage(events: AsyncIterable<TurnEvent>): AsyncIterable<TurnEvent> {
  for await (const event of events) if (!BACKSTAGE.has(event.type)) yield event;
}

export function closesTurn({ type }: { type: TurnEvent["type"] }): boolean {
  return type === "turn.completed" || type === "turn.failed";
}
