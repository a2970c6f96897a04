import { z } from "zod";
import { PhoneNumber } from "@/lib/agents/files/voice-schema";
import { SpeechModel } from "@/lib/models/speech/schema";
import { ErrorBody, Id, JsonObject, Time } from "@/lib/platform/schema";
import { SlowAction } from "../conversations/call-events";
import { ToolResult, TurnEvent } from "../engine/schema";
import { Decision } from "../tools/schema";

export const SAMPLE_RATES = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000];

function frame<Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) {
  return z.object({ type: z.literal(type), ...shape });
}

export const StartFrame = frame("start", {
  sample_rate: z.number().default(16_000).describe("Of the audio that you send: 16-bit little-endian mono."),
  real_time: z.boolean().default(true).describe("False if you send audio faster than it plays, on purpose."),
  can_speak: z.boolean().default(false).describe("Whether you can recognise and speak where the server cannot."),
  caller_id: PhoneNumber.optional(),
  scope_id: z.string().min(1).max(256).optional().describe("By default the `caller_id`."),
  context: JsonObject.optional(),
  template_vars: JsonObject.optional(),
  version_set: z.string().max(200).optional(),
  traffic: z.enum(["production", "playground"]).optional(),
});
export type StartFrame = z.output<typeof StartFrame>;

/** The text frames that a client sends. Its binary frames are the caller's audio. */
export const CallClientFrame = z
  .discriminatedUnion("type", [
    StartFrame,
    frame("mark", { name: z.string().max(100) }).describe("You have played up to this `mark`, or said this `speak`."),
    frame("transcript", { text: z.string().max(10_000), final: z.boolean().default(true) }).describe(
      "What the caller said, where you recognise it yourself or they type it.",
    ),
    frame("dtmf", { digits: z.string().regex(/^[\d*#A-D]{1,64}$/, "must be keys of a telephone: 0-9, *, #, A-D") }),
    frame("hold", { on: z.boolean() }),
    frame("tool_results", { tool_results: z.array(ToolResult).min(1).max(128) }),
    frame("approvals", { approvals: z.array(Decision).min(1).max(128) }),
    frame("external_event", { text: z.string().trim().min(1).max(10_000) }),
    frame("hang_up", {}),
  ])
  .meta({ id: "CallClientFrame" });
export type CallClientFrame = z.output<typeof CallClientFrame>;

export const CallState = z.enum(["listening", "thinking", "speaking", "on_hold", "operator"]).meta({ id: "CallState" });
export type CallState = z.infer<typeof CallState>;

const at = z.number().describe("Seconds from the start of the call.");

/** What the call is doing just now. Its observers get these too. */
export const CALL_ACTIVITY = [
  frame("state", { state: CallState, at }),
  frame("caller", { speaking: z.boolean(), at }),
  frame("partial", { text: z.string() }).describe(
    "The caller's words so far, which may yet change. Empty if they were only noise or a backchannel.",
  ),
  frame("saying", { text: z.string(), at }).describe("A sentence, and when it begins to play."),
] as const;

/** The text frames that a client gets: these, and the conversation's events. Binary frames are the agent's audio. */
export const CallFrame = z
  .discriminatedUnion("type", [
    frame("preparing", { message: z.string(), progress: z.number().nullable().describe("From 0 to 1.") }),
    frame("ready", {
      conversation_id: Id,
      started_at: Time.describe("Second 0 of the call."),
      sample_rate: z.number().describe("Of the audio that you get: 16-bit little-endian mono."),
      recognizer: SpeechModel,
      synthesizer: SpeechModel,
      language: z.string(),
      notices: z.array(z.string()).describe("What stands in for something that is missing, and why."),
    }).describe("The call has begun. It comes again after a transfer to another service."),
    ...CALL_ACTIVITY,
    frame("speak", { name: z.string(), text: z.string() }).describe("Say this yourself, then answer with `mark`."),
    frame("mark", { name: z.string() }).describe("Send it back once the audio before it has been played."),
    frame("clear", {}).describe("Stop playing at once, and drop what you have queued."),
    frame("action-too-long", { filler: z.string(), action: SlowAction }).describe("The filler's audio follows."),
    frame("error", ErrorBody.shape).describe(
      "Before `ready`, the call could not start. After it, a frame was refused.",
    ),
    ...TurnEvent.options,
  ])
  .meta({ id: "CallFrame" });
export type CallFrame = z.infer<typeof CallFrame>;
