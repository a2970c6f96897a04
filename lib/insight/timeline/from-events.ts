import type { EventOf, LogEvent } from "@/lib/runtime/conversations/event-schema";
import type { Segment } from "./schema";
import { segment, type Span } from "./segment";

const SPEAKERS = { "message.user": "caller", "message.assistant": "agent", "message.operator": "operator" } as const;

/** A segment for each event that is something said or done. `origin` is second 0, in ms since 1970. */
export function segmentsOfEvents(events: LogEvent[], origin: number): Segment[] {
  const timeOf = (event: LogEvent) => (Date.parse(event.at) - origin) / 1000;
  const endingAt = (event: LogEvent, ms = 0): Span => ({ start: timeOf(event) - ms / 1000, end: timeOf(event) });
  const results = resultsOfCalls(events);

  return events.flatMap((event, index) => {
    const source = { seq: event.seq, turn_id: event.turn_id };
    switch (event.type) {
      case "message.user":
      case "message.assistant":
      case "message.operator": {
        const lane = SPEAKERS[event.type];
        if (event.speech) return segment(`${lane}_speech`, lane, event.speech, event.text, source);
        const writing = lane === "agent" ? writingMs(events[index - 1]) : 0;
        return segment(`${lane}_message`, lane, endingAt(event, writing), event.text, source);
      }
      case "tool.called": {
        const result = results.get(event);
        const span = { start: timeOf(event), end: timeOf(result ?? event) };
        return segment("tool_call", "tools", span, event.name, { ...source, status: result?.status ?? "pending" });
      }
      case "model.called": {
        const status = event.error ? "error" : "ok";
        const label = event.side ? `${event.model} (${event.side.name})` : event.model;
        return segment("model_call", "system", endingAt(event, event.duration_ms), label, { ...source, status });
      }
      case "side.tool_used":
        return segment("tool_call", "tools", endingAt(event, event.duration_ms), event.name, {
          ...source,
          status: event.status,
        });
      case "knowledge.retrieved":
        return segment("retrieval", "system", endingAt(event, event.duration_ms), "Knowledge search", source);
      case "external.received":
        return segment("external_event", "system", endingAt(event), event.text, source);
      case "turn.failed":
        return segment("failure", "system", endingAt(event), event.error.message, { ...source, status: "error" });
      default:
        return [];
    }
  });
}

/** A reply is written from its model call's first token to the end of that call. */
function writingMs(before: LogEvent | undefined): number {
  if (before?.type !== "model.called" || before.first_token_ms === null) return 0;
  return before.duration_ms - before.first_token_ms;
}

/** Some models use one call id again in a later turn, so a result answers the latest call with its id. */
function resultsOfCalls(events: LogEvent[]): Map<LogEvent, EventOf<"tool.result">> {
  const open = new Map<string, LogEvent>();
  const results = new Map<LogEvent, EventOf<"tool.result">>();
  for (const event of events) {
    if (event.type === "tool.called") open.set(event.call_id, event);
    if (event.type !== "tool.result") continue;
    const call = open.get(event.call_id);
    if (call) results.set(call, event);
  }
  return results;
}
