import { transcriptLines, type Aside } from "@/components/turns/asides";
import { eventsOfType } from "@/components/turns/outcome";
import { progressOf, toolLogIn, verdictOn, type CallProgress, type Verdict } from "@/components/turns/tool-log";
import type { EventOf, LogEvent } from "@/components/turns/use-turns";
import { secondsInto, type Leg } from "../call/record";

/** In seconds from the start of the call. What takes no time ends where it starts. */
interface Place {
  key: string;
  start: number;
  end: number;
  turnId: string | null;
}

export interface Speech {
  kind: "speech";
  speaker: "caller" | "agent" | "operator";
  /** What was heard. */
  text: string;
  /** What the model wrote beyond that. */
  unheard?: string;
  isCutOff?: boolean;
  manner?: NonNullable<EventOf<"message.assistant">["scripted"]> | "filler" | "backchannel";
  latency?: EventOf<"speech.played">["latency"];
}

type Content =
  | Speech
  | ({ kind: "tool"; call: EventOf<"tool.called"> } & CallProgress)
  | { kind: "approval"; request: EventOf<"approval.requested">; verdict: Verdict }
  | { kind: "asides"; events: Aside[] }
  | { kind: "event"; event: LogEvent };

export type Line = Place & Content;
export type SpeechLine = Place & Speech;

type Timed = Content & { span?: { start: number; end: number } | null };

/** A call's log as a transcript, in the order of time, which is not that of the log. */
export function linesOf(legs: Leg[]): Line[] {
  return legs.flatMap((leg) => linesOfLeg(leg, secondsInto(legs, leg.startedAt)));
}

function linesOfLeg(leg: Leg, offset: number): Line[] {
  const { events, conversationId } = leg;
  const contentOf = reader(events);

  const lines = transcriptLines(events).flatMap((entry): Line[] => {
    const event = Array.isArray(entry) ? entry[0] : entry;
    const timed: Timed | undefined = Array.isArray(entry) ? { kind: "asides", events: entry } : contentOf(entry);
    if (!event || !timed) return [];
    const { span, ...content } = timed;
    const at = secondsInto([leg], event.at);
    const until = content.kind === "tool" && content.result ? secondsInto([leg], content.result.at) : at;
    const place = { start: offset + (span?.start ?? at), end: offset + (span?.end ?? until) };
    return [{ ...content, ...place, key: `${conversationId} ${event.seq}`, turnId: event.turn_id }];
  });
  return lines.sort((one, other) => one.start - other.start);
}

function reader(events: LogEvent[]): (event: LogEvent) => Timed | undefined {
  const played = new Map(eventsOfType(events, "speech.played").map((event) => [event.message_seq, event]));
  const toolLog = toolLogIn(events);
  const isBeingSpoken = events[0]?.type === "call.started" && !events.some(({ type }) => type === "call.ended");

  return (event) => {
    switch (event.type) {
      case "message.user":
        return { kind: "speech", speaker: "caller", text: event.text, span: event.speech };
      case "speech.backchannel":
        return { kind: "speech", speaker: "caller", text: event.text, span: event.speech, manner: "backchannel" };
      case "message.operator":
        return { kind: "speech", speaker: "operator", text: event.text, span: event.speech };
      case "speech.approval":
        return { kind: "speech", speaker: event.speaker, text: event.text, span: event.speech };
      case "speech.filler":
        return { kind: "speech", speaker: "agent", text: event.text, span: event.speech, manner: "filler" };
      case "message.assistant": {
        const heard = played.get(event.seq);
        // A reply is written long before it has been said. Until then its sentences stand for it.
        return heard || event.speech || !isBeingSpoken ? agentSpeech(event, heard) : undefined;
      }
      case "tool.called":
        return { kind: "tool", call: event, ...progressOf(event, toolLog) };
      case "approval.requested":
        return { kind: "approval", request: event, verdict: verdictOn(event, toolLog) };
      default:
        return { kind: "event", event };
    }
  };
}

function agentSpeech(message: EventOf<"message.assistant">, heard: EventOf<"speech.played"> | undefined): Timed {
  const { text, speech, interrupted } = heard ?? message;
  const written = message.text.trim();
  return {
    kind: "speech",
    speaker: "agent",
    text,
    unheard: interrupted && written.startsWith(text) ? written.slice(text.length) : undefined,
    isCutOff: interrupted,
    manner: message.scripted,
    latency: heard?.latency,
    span: speech,
  };
}
