import { roundSeconds } from "@/lib/platform/seconds";
import type { Lane, Segment, SegmentType } from "./schema";

export interface Span {
  start: number;
  end: number;
}

const ACTORS: Record<Lane, Segment["actor"]> = {
  caller: { kind: "human", role: "caller", label: "Caller" },
  agent: { kind: "agent", role: "agent", label: "Agent" },
  operator: { kind: "operator", role: "operator", label: "Operator" },
  tools: { kind: "tool", role: "tool", label: "Tool" },
  system: { kind: "system", role: "runtime", label: "System" },
};

type Source = Partial<Pick<Segment, "seq" | "turn_id" | "status">>;

export function segment(type: SegmentType, lane: Lane, span: Span, label: string, source: Source = {}): Segment {
  // A clock that is set back, or differs between replicas, must not give a negative time.
  const start = Math.max(0, roundSeconds(span.start));
  const end = Math.max(start, roundSeconds(span.end));
  return { type, lane, start, end, label, actor: ACTORS[lane], seq: null, turn_id: null, ...source };
}
