import { z } from "zod";
import { Id, Time } from "@/lib/platform/schema";

export const Lane = z.enum(["caller", "agent", "operator", "tools", "system"]);
export type Lane = z.infer<typeof Lane>;

export const SegmentType = z.enum([
  "caller_speech",
  "agent_speech",
  "operator_speech",
  "caller_message",
  "agent_message",
  "operator_message",
  "barge_in",
  "overlap",
  "silence",
  "tool_call",
  "model_call",
  "retrieval",
  "external_event",
  "failure",
]);
export type SegmentType = z.infer<typeof SegmentType>;

export const Segment = z
  .object({
    type: SegmentType,
    lane: Lane,
    start: z.number(),
    end: z.number().describe("Equal to `start` for what takes no time, such as a typed message."),
    label: z.string().describe("What was said, the name of the tool or model, or what happened."),
    actor: z.object({
      kind: z.enum(["human", "agent", "operator", "tool", "system"]),
      role: z.enum(["caller", "agent", "operator", "tool", "runtime"]),
      label: z.string(),
    }),
    status: z.enum(["ok", "error", "cancelled", "pending"]).optional().describe("Of a call to a tool or a model."),
    seq: z.number().nullable().describe("The event that the segment shows. Null where it is derived."),
    turn_id: Id.nullable(),
  })
  .meta({ id: "TimelineSegment" });
export type Segment = z.infer<typeof Segment>;

export const Timeline = z
  .object({
    duration_seconds: z.number(),
    timebase: z.object({
      origin: z.enum(["media_start", "conversation_start"]).describe("`media_start` where there is a recording."),
      started_at: Time.describe("The moment that second 0 stands for."),
    }),
    lanes: z.array(Lane),
    segments: z.array(Segment).describe("In the order in which they start. Times are in seconds."),
  })
  .meta({ id: "Timeline" });
export type Timeline = z.infer<typeof Timeline>;
