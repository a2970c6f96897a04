import type { EventOf, LogEvent } from "./use-turns";

/** What steered a turn without being said to the user. */
export type Aside = EventOf<
  | "state.entered"
  | "state.noted"
  | "behavior.fired"
  | "skill.loaded"
  | "side.tool_used"
  | "model.called"
  | "tools.unavailable"
>;

const ASIDES = [
  "state.entered",
  "state.noted",
  "behavior.fired",
  "skill.loaded",
  "side.tool_used",
  "model.called",
  "tools.unavailable",
];

function isAside(event: LogEvent): event is Aside {
  return ASIDES.includes(event.type);
}

function isOnlyForTheTrace(event: LogEvent): boolean {
  if (event.type === "model.called") return !event.side;
  return ["knowledge.retrieved", "tool.started", "tool.printed"].includes(event.type);
}

/** The lines of a transcript: events by themselves, and each unbroken run of asides as one. */
export function transcriptLines(events: LogEvent[]): (LogEvent | Aside[])[] {
  const lines: (LogEvent | Aside[])[] = [];
  for (const event of events) {
    if (isOnlyForTheTrace(event)) continue;
    const last = lines.at(-1);
    if (!isAside(event)) lines.push(event);
    else if (Array.isArray(last)) last.push(event);
    else lines.push([event]);
  }
  return lines;
}
