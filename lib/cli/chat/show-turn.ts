import type { TurnEvent } from "@/lib/runtime/engine/schema";
import type { Printer } from "../terminal/printer";
import { dim, excerpt } from "../terminal/text";

export interface TurnView {
  show(event: TurnEvent): void;
  /** Ends a line of text that was left open. */
  end(): void;
}

/** The agent's words go to stdout as they come, and what it does goes to stderr. */
export function turnView(out: Printer): TurnView {
  let isMidLine = false;
  function end(): void {
    if (isMidLine) out.line();
    isMidLine = false;
  }

  return {
    end,
    show(event) {
      if (event.type === "text.delta") {
        out.write(event.text);
        isMidLine = !event.text.endsWith("\n");
      }
      const note = noteOn(event);
      if (note || event.type === "message.assistant") end();
      if (note && !out.isJson) out.aside(dim(`· ${excerpt(note, 200)}`));
    },
  };
}

function noteOn(event: TurnEvent): string | undefined {
  switch (event.type) {
    case "behavior.fired":
      return `behavior ${event.name} fired (${event.score.toFixed(2)})`;
    case "skill.loaded":
      return `skill ${event.name} loaded`;
    case "state.entered":
      return `state ${event.state}`;
    case "tool.called":
      return `tool ${event.name} ${JSON.stringify(event.arguments)}`;
    case "tool.result":
      return event.status === "ok" ? undefined : `tool ${event.name}: ${event.status}`;
    case "tools.unavailable":
      return `${event.source} is unavailable: ${event.message}`;
    case "turn.completed":
      if (event.ended) return "the conversation has ended";
      return ["answered", "tool_calls", "approval"].includes(event.stop_reason)
        ? undefined
        : `stopped: ${event.stop_reason}`;
    default:
      return undefined;
  }
}
