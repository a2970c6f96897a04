import type { EventOf, LogEvent, Turn } from "./use-turns";

const TYPES = ["approval.requested", "approval.decided", "tool.started", "tool.result"] as const;

/** What became of a conversation's tool calls. A result or a decision may come in a later turn than its call. */
export type ToolLog = EventOf<(typeof TYPES)[number]>[];

export function toolLogIn(events: LogEvent[]): ToolLog {
  return events.filter((event): event is ToolLog[number] => TYPES.some((type) => type === event.type));
}

export function toolLogOf(turns: Pick<Turn, "events" | "kept">[]): ToolLog {
  return toolLogIn(turns.flatMap((turn) => (turn.kept ? turn.events : [])));
}

export interface CallProgress {
  result?: EventOf<"tool.result">;
  /** When it began to run, which for an approved call is long after it was made. Absent for one that never did. */
  startedAt?: string;
  isAwaitingApproval?: boolean;
  isRefused?: boolean;
}

export function progressOf(call: EventOf<"tool.called">, log: ToolLog): CallProgress {
  const events = eventsAfter(call.seq, call.call_id, log);
  const wasAsked = events.some(({ type }) => type === "approval.requested");
  return {
    result: events.find((event) => event.type === "tool.result"),
    startedAt: wasAsked ? events.find(({ type }) => type === "tool.started")?.at : call.at,
    isAwaitingApproval: events.at(-1)?.type === "approval.requested",
    isRefused: events.some((event) => event.type === "approval.decided" && !event.approved),
  };
}

/** `lapsed`: the conversation went on with no answer, so the call was dropped. */
export type Verdict = EventOf<"approval.decided"> | "waiting" | "lapsed";

export function verdictOn({ seq, approval }: EventOf<"approval.requested">, log: ToolLog): Verdict {
  if (!log.some((event) => event.seq === seq)) return "lapsed";
  const [next] = eventsAfter(seq, approval.id, log);
  if (!next) return "waiting";
  return next.type === "approval.decided" ? next : "lapsed";
}

/** Up to the call's result, since some models use one id again in a later turn. */
function eventsAfter(seq: number, callId: string, log: ToolLog): ToolLog {
  const own = log.filter((event) => event.seq > seq && callIdOf(event) === callId);
  const end = own.findIndex(({ type }) => type === "tool.result");
  return end < 0 ? own : own.slice(0, end + 1);
}

function callIdOf(event: ToolLog[number]): string | undefined {
  return event.type === "approval.requested" ? event.approval.id : event.call_id;
}
