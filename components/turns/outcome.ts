import type { Tone } from "@/components/ui/badge";
import type { EventOf, LogEvent, Turn } from "./use-turns";

interface Outcome {
  label: string;
  tone: Tone;
}

const STOP_REASONS: Record<NonNullable<Turn["stop_reason"]>, Outcome> = {
  answered: { label: "Answered", tone: "success" },
  tool_calls: { label: "Called your tools", tone: "info" },
  approval: { label: "Asked for approval", tone: "info" },
  cancelled: { label: "Stopped", tone: "warning" },
  step_limit: { label: "Hit the step limit", tone: "warning" },
  length: { label: "Cut off at the token limit", tone: "warning" },
  operator: { label: "Left to the operator", tone: "info" },
  content_filter: { label: "Filtered by the provider", tone: "warning" },
};

export function outcomeOf({ status, stop_reason, events }: Turn): Outcome {
  if (status === "failed") return { label: "Failed", tone: "danger" };
  const isCutOff = eventsOfType(events, "speech.played").some(({ interrupted }) => interrupted);
  if (isCutOff) return { label: "Cut off", tone: "warning" };
  return stop_reason ? STOP_REASONS[stop_reason] : { label: "Running", tone: "accent" };
}

/** How long the user waited: on a call for the first sound, in text for the whole reply. */
export function latencyOf({ latency, duration_ms }: Turn): number {
  return latency?.total_ms ?? duration_ms;
}

export function eventsOfType<Type extends LogEvent["type"]>(events: LogEvent[], type: Type): EventOf<Type>[] {
  return events.filter((event): event is EventOf<Type> => event.type === type);
}
