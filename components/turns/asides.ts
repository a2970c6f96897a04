import type { EventOf, LogEvent } from "./use-turns";

export type Aside = EventOf<
  "state.entered" | "state.noted" | "behavior.fired" | "skill.loaded" | "side.tool_used" | "model.called"
>;

/** What steered a turn without being said to the user. */
function isAside(event: LogEvent): event is Aside {
  if (event.type === "model.called") return event.side !== undefined;
  return ["state.entered", "state.noted", "behavior.fired", "skill.loaded", "side.tool_used"].includes(event.type);
}

/** The lines of a transcript: events by themselves, and each unbroken run of asides as one. */
export function transcriptLines(events: LogEvent[]): (LogEvent | Aside[])[] {
  const lines: (LogEvent | Aside[])[] = [];
  for (const event of events) {
    const last = lines.at(-1);
    if (!isAside(event)) {
      if (event.type !== "knowledge.retrieved" && event.type !== "model.called") lines.push(event);
    } else if (Array.isArray(last)) last.push(event);
    else lines.push([event]);
  }
  return lines;
}
