import { z } from "zod";
import { SpeechModel } from "@/lib/models/speech/schema";
import { Id } from "@/lib/platform/schema";
import { NoteContents, NoteSpending } from "../scribe/note/schema";
import { event, Fault, Span } from "./event-base";

export const LineKind = z.enum(["socket", "phone", "scribe"]);
export type LineKind = z.infer<typeof LineKind>;
export const Direction = z.enum(["inbound", "outbound"]);
export type Direction = z.infer<typeof Direction>;

export const EndReason = z
  .enum([
    "caller_hung_up",
    "agent_hung_up",
    "operator_hung_up",
    "transferred",
    "silence",
    "too_long",
    "no_answer",
    "connection_lost",
    "failed",
    "server_stopped",
  ])
  .meta({ id: "EndReason" });
export type EndReason = z.infer<typeof EndReason>;

export const Latency = z
  .object({
    end_of_turn_ms: z.number().describe("The silence that showed the caller to be done. Recognition runs meanwhile."),
    recognition_ms: z.number().describe("What was left of recognition after that."),
    engine_ms: z.number().describe("From the transcript to the model's first word, with any tools."),
    sentence_ms: z.number().describe("From that word until there was enough to say."),
    synthesis_ms: z.number().describe("From then to the first audio."),
    total_ms: z.number().describe("The sum: from the end of the caller's speech to the first audio of the reply."),
  })
  .meta({ id: "Latency" });
export type Latency = z.infer<typeof Latency>;

export const SlowAction = z
  .object({ kind: z.enum(["tool", "state", "model"]), name: z.string() })
  .describe("What took long.")
  .meta({ id: "SlowAction" });
export type SlowAction = z.infer<typeof SlowAction>;

export const CALL_EVENTS = [
  event("call.started", {
    line: LineKind,
    direction: Direction,
    from: z.string().nullable(),
    to: z.string().nullable(),
    recognizer: SpeechModel.nullable(),
    synthesizer: SpeechModel.nullable(),
  }),
  event("speech.played", {
    message_seq: z.number().describe("The `message.assistant` that was spoken."),
    text: z.string().describe("As much of it as the caller heard. The history keeps this, and no more."),
    speech: Span.nullable().describe("Null if none of it was played."),
    interrupted: z.boolean(),
    latency: Latency.optional().describe("For the first words of a reply."),
  }),
  event("speech.backchannel", { text: z.string(), speech: Span }),
  event("speech.filler", { text: z.string(), speech: Span, action: SlowAction }),
  event("speech.approval", { speaker: z.enum(["agent", "caller"]), text: z.string(), speech: Span }).describe(
    "The question whether a tool may run, or its answer. Neither is a message.",
  ),
  event("call.held", { by: z.enum(["caller", "client"]).describe("`caller` where it was asked for in words.") }),
  event("call.resumed", {}),
  event("call.transferred", { to: z.string(), leg_id: Id.nullable().describe("The conversation that goes on.") }),
  event("call.ended", { reason: EndReason, error: Fault.optional() }),
  event("note.written", { note: NoteContents, spent: NoteSpending }).describe("A SOAP note. The latest one counts."),
] as const;
