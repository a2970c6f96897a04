import type { Approval } from "../tools/schema";
import type { EventOf, LogEvent, ToolCall } from "./event-schema";
import type { Message } from "./schema";

export const EXTERNAL_EVENT_MARK = "[External event] ";
export const CUT_OFF_MARK = " [cut off]";

/** The events that `historyOf` reads. */
export const HISTORY_TYPES: LogEvent["type"][] = [
  "message.user",
  "message.assistant",
  "message.operator",
  "external.received",
  "tool.called",
  "tool.result",
  "approval.requested",
  "approval.decided",
  "speech.played",
  "turn.failed",
];

/** A message, with the tool calls that it made and their results. These stay or go together. */
export interface Step {
  message: Message;
  calls: EventOf<"tool.called">[];
  results: EventOf<"tool.result">[];
  approvals?: Asked[];
}

/** A call that a person was asked about, and what they said. */
export interface Asked {
  approval: Approval;
  sourceHash?: string;
  decision?: { approved: boolean };
}

const AUTHORS = {
  "message.user": { role: "user", speaker: "caller" },
  "message.assistant": { role: "assistant", speaker: "agent" },
  "message.operator": { role: "assistant", speaker: "operator" },
} as const;

/** What was said and done. The log also holds failed turns that left no mark; the history does not. */
export function historyOf(events: LogEvent[]): Step[] {
  const voided = new Set(events.flatMap((event) => (event.type === "turn.failed" && !event.kept ? event.turn_id : [])));
  const steps: Step[] = [];
  for (const event of events) {
    if (!voided.has(event.turn_id ?? "")) addToHistory(steps, event);
  }
  return steps;
}

export function addToHistory(steps: Step[], event: LogEvent): void {
  const last = steps.at(-1);
  const begin = (said: Omit<Message, "seq" | "turn_id" | "created_at">, calls: Step["calls"] = []) =>
    steps.push({ message: { ...said, ...placeOf(event) }, calls, results: [] });

  switch (event.type) {
    case "message.user":
    case "message.operator":
      begin({ ...AUTHORS[event.type], content: event.text, speech: event.speech });
      break;
    case "message.assistant":
      begin({ ...AUTHORS[event.type], content: event.text, speech: event.speech, interrupted: event.interrupted });
      break;
    case "external.received":
      begin({ role: "user", speaker: "event", content: EXTERNAL_EVENT_MARK + event.text });
      break;
    case "tool.called":
      if (last?.message.speaker === "agent" && last.results.length === 0) last.calls.push(event);
      else begin({ ...AUTHORS["message.assistant"], content: "" }, [event]);
      break;
    case "tool.result":
      last?.results.push(event);
      break;
    case "approval.requested": {
      const others = last?.approvals?.filter(({ approval }) => approval.id !== event.approval.id) ?? [];
      if (last) last.approvals = [...others, { approval: event.approval, sourceHash: event.source_hash }];
      break;
    }
    case "approval.decided": {
      const asked = last?.approvals?.find(({ approval }) => approval.id === event.call_id);
      if (asked) asked.decision = { approved: event.approved };
      break;
    }
    case "speech.played":
      keepWhatWasHeard(steps, event);
      break;
  }
}

function keepWhatWasHeard(steps: Step[], { message_seq, text, speech, interrupted }: EventOf<"speech.played">): void {
  const index = steps.findLastIndex(({ message }) => message.seq === message_seq);
  const step = steps[index];
  if (!step) return;
  step.message = { ...step.message, content: text, speech: speech ?? undefined, interrupted: interrupted || undefined };
  if (!text && step.calls.length === 0) steps.splice(index, 1);
}

/** A message as a model reads it, which must know that the caller never heard the rest. */
export function contentForModel({ content, speech, interrupted }: Message): string {
  return content && speech && interrupted ? content + CUT_OFF_MARK : content;
}

export function messagesOf(steps: Step[]): Message[] {
  return steps.flatMap((step) => {
    if (step.calls.length === 0) return step.message;
    return [{ ...step.message, tool_calls: step.calls.map(toToolCall) }, ...resultsInCallOrder(step).map(toMessage)];
  });
}

/** The calls that still wait for a result. */
export function pendingCalls(steps: Step[]): ToolCall[] {
  const { calls = [], results = [] } = steps.at(-1) ?? {};
  return calls.filter((call) => !results.some((result) => result.call_id === call.call_id)).map(toToolCall);
}

/** Those of them that the client runs. */
export function pendingClientCalls(steps: Step[]): ToolCall[] {
  const clients = steps.at(-1)?.calls.filter(({ runs_on }) => runs_on === "client") ?? [];
  return pendingCalls(steps).filter(({ id }) => clients.some(({ call_id }) => call_id === id));
}

/** Those that a person has yet to decide on. */
export function pendingApprovals(steps: Step[]): Approval[] {
  const undecided = steps.at(-1)?.approvals?.filter(({ decision }) => !decision) ?? [];
  return pendingCalls(steps).flatMap(({ id }) => undecided.find(({ approval }) => approval.id === id)?.approval ?? []);
}

/** The same, as calls. */
export function unapprovedCalls(steps: Step[]): ToolCall[] {
  const waiting = pendingApprovals(steps);
  return pendingCalls(steps).filter(({ id }) => waiting.some((approval) => approval.id === id));
}

export function resultsInCallOrder({ calls, results }: Step): EventOf<"tool.result">[] {
  return calls.flatMap((call) => results.filter((result) => result.call_id === call.call_id));
}

export function resultText({ result }: { result?: unknown }): string {
  return typeof result === "string" ? result : JSON.stringify(result ?? null);
}

function toToolCall(call: EventOf<"tool.called">): ToolCall {
  return { id: call.call_id, name: call.name, arguments: call.arguments };
}

function toMessage(event: EventOf<"tool.result">): Message {
  const { call_id, name, status } = event;
  return {
    role: "tool",
    speaker: "tool",
    content: resultText(event),
    tool_call_id: call_id,
    name,
    status,
    ...placeOf(event),
  };
}

function placeOf({ seq, turn_id, at }: LogEvent): Pick<Message, "seq" | "turn_id" | "created_at"> {
  return { seq, turn_id, created_at: at };
}
