import { z } from "zod";
import { SpeechModel } from "@/lib/models/speech/schema";
import { Id, JsonObject, PageQuery, Time } from "@/lib/platform/schema";
import { Direction, EndReason, Latency, LineKind } from "./call-events";
import { Fault } from "./event-base";
import { Approval } from "../tools/schema";
import { Cost, LogEvent, StopReason, ToolCall, ToolStatus, Usage } from "./event-schema";

export const Channel = z.enum(["text", "voice"]);
export const Traffic = z.enum(["production", "playground", "simulation"]);
export type Traffic = z.infer<typeof Traffic>;
export const Source = z.enum(["live", "import"]);
export const Status = z.enum([
  "running",
  "awaiting_tools",
  "awaiting_approval",
  "idle",
  "failed",
  "processing",
  "ended",
]);
export type Status = z.infer<typeof Status>;

export const CallFacts = z
  .object({
    line: LineKind,
    direction: Direction,
    from: z.string().nullable(),
    to: z.string().nullable(),
    first_leg_id: Id.describe("The conversation in which the call began: this one, unless it was transferred here."),
    end_reason: EndReason.nullable().describe("Null while the call goes on."),
  })
  .meta({ id: "CallFacts" });
export type CallFacts = z.infer<typeof CallFacts>;

export const ConversationSummary = z
  .object({
    id: Id,
    title: z.string(),
    service_id: Id.nullable(),
    service_name: z.string().nullable(),
    version_set: z.string().nullable(),
    scope_id: z.string().nullable(),
    channel: Channel,
    traffic: Traffic,
    source: Source,
    status: Status.describe(
      "`failed` means that the last turn did, and the conversation can go on; or, of an import, that its transcription did.",
    ),
    call: CallFacts.nullable().describe("For a call that took place here."),
    started_at: Time,
    last_event_at: Time,
    duration_seconds: z.number(),
    has_recording: z.boolean(),
    message_count: z.number(),
    input_tokens: z.number(),
    output_tokens: z.number(),
    cost_usd: Cost,
  })
  .meta({ id: "ConversationSummary" });
export type ConversationSummary = z.infer<typeof ConversationSummary>;

export const Message = z
  .object({
    role: z.enum(["user", "assistant", "tool"]),
    content: z.string(),
    speaker: z.enum(["caller", "agent", "operator", "event", "tool"]),
    seq: z.number(),
    turn_id: Id.nullable(),
    created_at: Time,
    speech: z.object({ start: z.number(), end: z.number() }).optional().describe("Seconds from the start of the call."),
    interrupted: z.boolean().optional(),
    tool_calls: z.array(ToolCall).optional(),
    tool_call_id: z.string().optional(),
    name: z.string().optional().describe("The tool that gave this result."),
    status: ToolStatus.optional(),
  })
  .meta({ id: "Message" });
export type Message = z.infer<typeof Message>;

export const Transcription = z
  .object({
    stage: z.enum(["queued", "preparing", "transcribing", "done", "failed"]).describe("`preparing` fetches the model."),
    progress: z.number().describe("How much of the stage is done, from 0 to 1."),
    model: SpeechModel.nullable(),
    error: Fault.nullable(),
  })
  .meta({ id: "Transcription" });
export type Transcription = z.infer<typeof Transcription>;

export const Conversation = z
  .object({
    ...ConversationSummary.shape,
    context: JsonObject,
    state: z.string().nullable().describe("Where it stands in its graph, if it has one."),
    messages: z.array(Message).describe("All of them. A failed turn in which no tool ran leaves none."),
    transcription: Transcription.nullable().describe("For a call that was imported with no transcript."),
    pending_tool_calls: z.array(ToolCall),
    pending_approvals: z.array(Approval),
  })
  .meta({ id: "Conversation" });
export type Conversation = z.infer<typeof Conversation>;

const Instant = z.union([z.iso.datetime({ offset: true }), z.iso.date()], "must be an ISO date or time, with its zone");

export const ConversationQuery = z.object({
  ...PageQuery.shape,
  q: z.string().max(200).optional().describe("Words that are all in the messages or the title. Or an id."),
  service_id: z.guid().optional(),
  scope_id: z.string().optional(),
  channel: Channel.optional(),
  traffic: z.enum([...Traffic.options, "all"]).default("production"),
  source: Source.optional(),
  status: Status.optional(),
  from: Instant.optional().describe("Started at or after this."),
  to: Instant.optional().describe("Started before this."),
});
export type ConversationQuery = z.output<typeof ConversationQuery>;

export const EventQuery = z.object({
  limit: PageQuery.shape.limit,
  cursor: z
    .string()
    .regex(/^\d{1,9}$/, "must be a `next_cursor`, or the `seq` to read after")
    .optional(),
});
export type EventQuery = z.output<typeof EventQuery>;

export const Turn = z
  .object({
    id: Id,
    number: z.number(),
    status: z.enum(["running", "completed", "failed"]),
    trigger: z.enum(["message", "tool_results", "approvals", "external_event"]),
    input: z.string().nullable().describe("The message or the external event."),
    response: z.string().nullable(),
    stop_reason: StopReason.nullable(),
    error: Fault.nullable(),
    kept: z.boolean().describe("Whether it is part of the history."),
    version_set: z.string(),
    agent_id: Id,
    agent_version: z.number(),
    graph: z.object({ id: Id, version: z.number() }).nullable(),
    state: z.string().nullable().describe("The graph's state when the turn closed, or now if it is running."),
    started_at: Time,
    duration_ms: z.number(),
    first_token_ms: z.number().nullable().describe("From the start of the turn."),
    latency: Latency.nullable().describe("On a call: how long the caller waited for this reply."),
    usage: Usage,
    cost_usd: Cost,
    events: z.array(LogEvent),
  })
  .meta({ id: "Turn" });
export type Turn = z.infer<typeof Turn>;

export const PromptTool = z.object({
  name: z.string(),
  description: z.string().optional(),
  parameters: JsonObject,
  strict: z.boolean().optional(),
});
export type PromptTool = z.infer<typeof PromptTool>;

export const Prompt = z
  .object({ system: z.string(), messages: z.array(Message), tools: z.array(PromptTool) })
  .meta({ id: "Prompt" });
export type Prompt = z.infer<typeof Prompt>;
