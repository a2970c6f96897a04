import { z } from "zod";
import { Severity } from "@/lib/agents/behaviors/schema";
import { Id, Time } from "@/lib/platform/schema";
import { Scripted } from "@/lib/runtime/conversations/event-schema";

export const Lane = z.enum(["caller", "agent", "operator", "tools", "system"]);
export type Lane = z.infer<typeof Lane>;

export const SegmentType = z.enum([
  "caller_speech",
  "agent_speech",
  "operator_speech",
  "caller_message",
  "agent_message",
  "operator_message",
  "filler_phrase",
  "filler_hesitation",
  "backchannel",
  "barge_in",
  "overlap",
  "silence",
  "hold",
  "transfer",
  "state_transition",
  "escalation",
  "escalation_resolved",
  "safety_flag",
  "operator_listening",
  "operator_guidance",
  "operator_takeover",
  "tool_call",
  "approval",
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
      role: z.enum(["caller", "agent", "operator", "tool", "state", "runtime"]),
      label: z.string(),
    }),
    status: z.enum(["ok", "error", "cancelled", "pending"]).optional().describe("Of a call to a tool or a model."),
    interrupted: z.boolean().optional().describe("Of speech that was cut off. The label holds only what was heard."),
    scripted: Scripted.optional(),
    severity: Severity.optional().describe("Of an escalation or a flag."),
    conversation_id: Id.describe("The leg that it belongs to."),
    seq: z.number().nullable().describe("The event that the segment shows. Null where it is derived."),
    turn_id: Id.nullable(),
  })
  .meta({ id: "TimelineSegment" });
export type Segment = z.infer<typeof Segment>;

export const Leg = z
  .object({
    conversation_id: Id,
    label: z.string().nullable().describe("The service that answered, or the number that was dialled."),
    start: z.number().describe("Where second 0 of its recording, and of its messages' `speech`, lies."),
    end: z.number(),
    has_recording: z.boolean(),
  })
  .meta({ id: "TimelineLeg" });
export type Leg = z.infer<typeof Leg>;

export const Timeline = z
  .object({
    duration_seconds: z.number(),
    timebase: z.object({
      origin: z.enum(["media_start", "conversation_start"]).describe("`media_start` where there is a recording."),
      started_at: Time.describe("The moment that second 0 stands for."),
    }),
    lanes: z.array(Lane),
    legs: z.array(Leg).describe("One, unless a call was transferred. Each of its legs gives the same timeline."),
    segments: z.array(Segment).describe("In the order in which they start. Times are in seconds."),
  })
  .meta({ id: "Timeline" });
export type Timeline = z.infer<typeof Timeline>;
