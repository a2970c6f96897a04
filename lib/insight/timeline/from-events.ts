import type { EventOf, LogEvent } from "@/lib/runtime/conversations/event-schema";
import type { Clock } from "./clock";
import { actorOf, segment, sourceOf, type LegSegment, type Span } from "./segment";

type Said = EventOf<keyof typeof SPEAKERS>;
type Heard = { text: string; speech?: Span | null; interrupted?: boolean };

const SPEAKERS = { "message.user": "caller", "message.assistant": "agent", "message.operator": "operator" } as const;

const ONLY_HESITATION = /^(?:(?:u+[hm]+|e+r+m*|h+m+|m+|a+h+)(?:[\s\p{P}]+|$))+$/iu;
const STATE = { kind: "system", role: "state", label: "Graph" } as const;

/** A segment for each thing that the caller or the agent said or did. */
export function segmentsOfEvents(events: LogEvent[], { timeOf, endingAt, until }: Clock): LegSegment[] {
  const results = resultsOfCalls(events);
  const approvedRuns = events.filter((event) => event.type === "tool.started");
  const played = new Map(
    events.flatMap((event) => (event.type === "speech.played" ? [[event.message_seq, event]] : [])),
  );

  function said(event: Said, before: LogEvent | undefined): LegSegment | [] {
    const lane = SPEAKERS[event.type];
    const { text, speech, interrupted }: Heard = played.get(event.seq) ?? event;
    const details = { ...sourceOf(event), ...whoAndWhy(event), ...(interrupted && { interrupted }) };
    if (speech) return segment(`${lane}_speech`, lane, speech, text, details);
    // A reply that was cut off before its first word took no time on the call.
    if (speech === null) return [];
    return segment(`${lane}_message`, lane, endingAt(event, lane === "agent" ? writingMs(before) : 0), text, details);
  }

  return events.flatMap((event, index) => {
    const source = sourceOf(event);
    switch (event.type) {
      case "message.user":
      case "message.assistant":
      case "message.operator":
        return said(event, events[index - 1]);
      case "speech.backchannel":
        return segment("backchannel", "caller", event.speech, event.text, source);
      case "speech.approval":
        return segment(`${event.speaker}_speech`, event.speaker, event.speech, event.text, source);
      case "approval.requested": {
        const { id, summary } = event.approval;
        const span = until(event, (later) => "call_id" in later && later.call_id === id);
        return segment("approval", "system", span, `Waiting for approval: ${summary}`, source);
      }
      case "speech.filler": {
        const type = ONLY_HESITATION.test(event.text) ? "filler_hesitation" : "filler_phrase";
        return segment(type, "agent", event.speech, event.text, source);
      }
      case "call.held":
        return segment(
          "hold",
          "system",
          until(event, ({ type }) => type === "call.resumed" || type === "call.held"),
          "On hold",
          source,
        );
      case "call.transferred":
        return segment("transfer", "system", endingAt(event), `Transferred to ${event.to}`, source);
      case "state.entered": {
        const label = event.from ? `${event.from} → ${event.state}` : event.state;
        return segment("state_transition", "system", endingAt(event), label, { ...source, actor: STATE });
      }
      case "tool.called": {
        const result = results.get(event);
        // The wait for a person is not the tool's time.
        const started = approvedRuns.find(({ call_id, seq }) => call_id === event.call_id && seq > event.seq);
        const span = { start: timeOf(started ?? event), end: timeOf(result ?? event) };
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
      case "call.ended":
        if (!event.error) return [];
        return segment("failure", "system", endingAt(event), event.error.message, { ...source, status: "error" });
      default:
        return [];
    }
  });
}

function whoAndWhy(event: Said): Partial<LegSegment> {
  if (event.type === "message.operator" && event.operator) return { actor: actorOf(event.operator) };
  return event.type === "message.assistant" && event.scripted ? { scripted: event.scripted } : {};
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
