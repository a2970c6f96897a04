import type { LogEvent } from "@/components/turns/use-turns";
import type { TurnEvent, TurnRequest } from "./transports/transport";

/** The turn that is on its way, as far as it has been heard. */
export interface LiveTurn {
  /** What was sent. A turn that was found running after a reload has none. */
  request?: TurnRequest;
  /** Null until the server has said that it started. */
  id: string | null;
  events: LogEvent[];
  /** Text that is not yet a message of the log. */
  draft: string;
}

export function advance(turn: LiveTurn, event: TurnEvent): LiveTurn {
  switch (event.type) {
    // A resumed stream tells the turn again from here.
    case "turn.started":
      return { ...turn, id: event.turn_id, events: [event], draft: "" };
    case "text.delta":
      return { ...turn, draft: turn.draft + event.text };
    case "text.reset":
      return { ...turn, draft: "" };
    case "message.assistant":
    case "turn.completed":
    case "turn.failed":
      return { ...turn, events: [...turn.events, event], draft: "" };
    default:
      return { ...turn, events: [...turn.events, event] };
  }
}
