import { toolLogIn, verdictOn } from "@/components/turns/tool-log";
import type { Segment, SegmentType } from "@/lib/insight/timeline/schema";
import { timelineOf, type LegSource } from "@/lib/insight/timeline/timeline";
import type { CallRecord, Leg } from "../call/record";
import type { Line } from "../transcript/lines";
import { unsettledOf } from "../transcript/unsettled";

const ACTORS = {
  caller: { kind: "human", role: "caller", label: "Caller" },
  agent: { kind: "agent", role: "agent", label: "Agent" },
} as const;

/** A reply that is not played yet would look like a typed message, and a silence is known only once it is over. */
const LEFT_OUT: SegmentType[] = ["agent_message", "silence"];

/** By the server's own rules, so that the lanes of a call are those of its replay. */
export function loggedSegments(legs: Leg[]): Segment[] {
  if (legs.length === 0) return [];
  const sources = legs.map(({ conversationId: id, startedAt, events }) => ({
    id,
    label: null,
    startedAt: new Date(startedAt),
    // The types of the API make a field optional where its value is unknown.
    events: events as LegSource["events"],
  }));
  return timelineOf(sources).segments.filter(({ type }) => !LEFT_OUT.includes(type));
}

/** Adds what is going on at `now`, which the log will tell of only when it is over. */
export function withPresent(logged: Segment[], record: CallRecord, lines: Line[], now: number): Segment[] {
  const { sayings, stretches } = unsettledOf(record, lines);
  const conversation_id = record.legs.at(-1)?.conversationId ?? "";
  const speech = (lane: keyof typeof ACTORS, start: number, end: number, label: string): Segment => ({
    type: `${lane}_speech`,
    lane,
    start,
    end,
    label,
    actor: ACTORS[lane],
    conversation_id,
    seq: null,
    turn_id: null,
  });

  const begun = sayings.filter(({ at }) => at < now);
  const spokenUntil = record.state === "speaking" || record.state === "operator" ? now : record.stateSince;
  const words = begun.map(({ text }) => text).join(" ");
  const open = openSpans(logged, record);

  return [
    ...logged.map((segment) =>
      segment.status === "pending" || open.includes(segment) ? { ...segment, end: now } : segment,
    ),
    ...begun.slice(0, 1).map(({ at }) => speech("agent", at, Math.max(at, spokenUntil), words)),
    ...stretches.map(({ start, end = now }, index) =>
      speech("caller", start, Math.max(start, end), index === stretches.length - 1 ? record.partial : ""),
    ),
  ];
}

/** The log ends these at its latest event, though they still go on. */
function openSpans(logged: Segment[], { state, legs }: CallRecord): Segment[] {
  const latest = (wanted: SegmentType): Segment[] => logged.filter(({ type }) => type === wanted).slice(-1);
  const presence = legs.at(-1)?.events.findLast(({ type }) => type === "operator.joined" || type === "operator.left");
  const isAsking = toolLogIn(legs.at(-1)?.events ?? []).some(
    (event, _, log) => event.type === "approval.requested" && verdictOn(event, log) === "waiting",
  );
  return [
    ...(isAsking ? latest("approval") : []),
    ...(state === "on_hold" ? latest("hold") : []),
    ...(state === "operator" ? latest("operator_takeover") : []),
    ...(presence?.type === "operator.joined" ? latest("operator_listening") : []),
  ];
}
