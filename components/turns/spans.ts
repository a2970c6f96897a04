import { eventsOfType } from "./outcome";
import { sideLabel } from "./side-work";
import type { Turn } from "./use-turns";

export interface Span {
  seq: number;
  kind: "knowledge" | "model" | "tool" | "side";
  label: string;
  /** From the start of the turn. */
  startMs: number;
  durationMs: number;
  failed: boolean;
}

/** Where a turn's time went. A client's tool runs between turns, so it has no span. */
export function spansOf({ started_at, events }: Pick<Turn, "started_at" | "events">): Span[] {
  const sinceStart = (time: string): number => Date.parse(time) - Date.parse(started_at);
  const endingAt = (time: string, durationMs: number) => ({
    startMs: Math.max(0, sinceStart(time) - durationMs),
    durationMs,
  });
  const results = eventsOfType(events, "tool.result");

  return events.flatMap((event): Span[] => {
    const { seq, at } = event;
    if (event.type === "knowledge.retrieved") {
      return [{ seq, kind: "knowledge", label: "Knowledge", failed: false, ...endingAt(at, event.duration_ms) }];
    }
    if (event.type === "model.called") {
      const outcome = { failed: Boolean(event.error), ...endingAt(at, event.duration_ms) };
      if (event.side) return [{ seq, kind: "side", label: sideLabel(event.side), ...outcome }];
      return [{ seq, kind: "model", label: event.model, ...outcome }];
    }
    if (event.type === "side.tool_used") {
      const failed = event.status === "error";
      return [{ seq, kind: "side", label: event.name, failed, ...endingAt(at, event.duration_ms) }];
    }
    // An approved call starts in a later turn than the one that made it.
    if (event.type !== "tool.called" && event.type !== "tool.started") return [];

    const result = results.find(({ call_id }) => call_id === event.call_id);
    if (!result) return [];
    const timing = endingAt(result.at, sinceStart(result.at) - sinceStart(at));
    return [{ seq, kind: "tool", label: event.name, failed: result.status === "error", ...timing }];
  });
}
