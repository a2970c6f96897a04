import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { EndReason } from "@/lib/runtime/conversations/call-events";
import type { ConversationSummary, Status } from "@/lib/runtime/conversations/schema";

export const CHANNELS = { text: "Text", voice: "Voice" };
export const TRAFFIC = { production: "Production", playground: "Playground", simulation: "Simulation" };
export const SOURCES = { live: "Held here", import: "Imported" };
export const STATUSES = {
  running: "Running",
  awaiting_tools: "Awaiting tools",
  awaiting_approval: "Awaiting approval",
  idle: "Idle",
  failed: "Failed",
  processing: "Transcribing",
  ended: "Ended",
};

export const END_REASONS: Record<EndReason, string> = {
  caller_hung_up: "The caller hung up",
  agent_hung_up: "The agent hung up",
  operator_hung_up: "An operator hung up",
  transferred: "The call was transferred",
  silence: "The caller stayed silent",
  too_long: "The time limit was reached",
  no_answer: "Nobody answered",
  connection_lost: "The connection was lost",
  failed: "The call failed",
  server_stopped: "The server stopped",
};

const BAD_ENDINGS: Partial<Record<EndReason, string>> = {
  no_answer: "No answer",
  connection_lost: "Dropped",
  server_stopped: "Dropped",
  failed: "Failed",
};

const TONES: Record<Status, Tone> = {
  running: "accent",
  awaiting_tools: "warning",
  awaiting_approval: "warning",
  idle: "neutral",
  failed: "danger",
  processing: "info",
  ended: "neutral",
};

/** Production is what a reader expects, so it has no badge. */
export function TrafficBadge({ traffic }: Pick<ConversationSummary, "traffic">): ReactNode {
  return traffic !== "production" && <Badge tone="info">{TRAFFIC[traffic]}</Badge>;
}

export function StatusBadge({
  status,
  call,
}: Pick<ConversationSummary, "status"> & Partial<Pick<ConversationSummary, "call">>): ReactNode {
  // Between two turns a call is idle, which is not what a reader would call it.
  if (call?.end_reason === null)
    return (
      <Badge tone="success" dot>
        On a call
      </Badge>
    );
  const badEnding = call && BAD_ENDINGS[call.end_reason];
  if (badEnding) return <Badge tone={call.end_reason === "failed" ? "danger" : "warning"}>{badEnding}</Badge>;
  return (
    <Badge tone={TONES[status]} dot={status !== "ended"}>
      {STATUSES[status]}
    </Badge>
  );
}
