import { z } from "zod";
import { RecognizerConfig, SynthesizerConfig } from "@/lib/models/speech/schema";
import { AudioFillers } from "./tool-schema";

export const PhoneNumber = z.string().regex(/^\+[1-9]\d{6,14}$/, "must be in E.164 form, such as +14155550123");

const Words = z.string().trim().min(1).max(1000);

function milliseconds(least: number, most: number, usual: number) {
  return z.int().min(least).max(most).default(usual);
}

const BargeIn = z.strictObject({
  enabled: z.boolean().default(true),
  minSpeechMs: milliseconds(100, 3000, 600).describe("Shorter speech interrupts only once its words are known."),
  backchannels: z.array(Words).max(100).default([]).describe("More phrases that do not interrupt."),
});

const Silence = z.strictObject({
  checkInAfterMs: milliseconds(500, 600_000, 10_000),
  checkIns: z.array(Words).max(5).default(["Are you still there?", "I can't hear you. Are you there?"]),
  hangUpAfterMs: milliseconds(500, 3_600_000, 15_000).describe("Counted from the last check-in."),
  goodbye: Words.default("I haven't heard from you, so I'll hang up now. Goodbye."),
});

const Hold = z.strictObject({
  reply: Words.default("Of course. Take your time."),
  maxMs: milliseconds(500, 3_600_000, 180_000).describe("After this, check-ins start again."),
});

const SpokenApproval = z.strictObject({
  opening: Words.default("I need your approval for this."),
  question: Words.default("Shall I go ahead? Say yes or no, or press 1 for yes and 2 for no."),
  onScreen: Words.default("I need your approval. Please look at the details on your screen."),
  yes: z.array(Words).max(50).default([]).describe("Answers that approve, besides the English ones."),
  no: z.array(Words).max(50).default([]),
});

const Fillers = z.strictObject({
  phrases: AudioFillers.default(["One moment.", "Let me check that."]).describe("For tools with none of their own."),
  afterMs: milliseconds(50, 10_000, 1500),
  hesitations: AudioFillers.default(["Let me see."]).describe("For a model that is slow to start."),
  hesitateAfterMs: milliseconds(50, 30_000, 3000),
});

export const TransferTarget = z
  .strictObject({
    name: z.string().trim().min(1).max(100),
    description: z.string().trim().max(1000).default("").describe("When to transfer there."),
    number: PhoneNumber.optional(),
    service: z.string().trim().min(1).max(200).optional().describe("The name or id of a service of the workspace."),
  })
  .refine(({ number, service }) => !number !== !service, "needs a `number` or a `service`, and not both");
export type TransferTarget = z.output<typeof TransferTarget>;

/** The `voice` section of `switchboard.json`. */
export const VoiceSettings = z
  .strictObject({
    recognizer: RecognizerConfig.prefault({}),
    synthesizer: SynthesizerConfig.prefault({}),
    greeting: z
      .union([Words, z.boolean()], "must be the words to say, true to let the model open, or false to wait")
      .default("Hello! How can I help you?"),
    endOfTurnMs: milliseconds(200, 5000, 600).describe("The silence after which the caller has finished."),
    speechThreshold: z.number().min(0.1).max(0.95).default(0.5).describe("Raise it where there is much noise."),
    bargeIn: BargeIn.prefault({}),
    silence: Silence.prefault({}),
    hold: Hold.prefault({}),
    fillers: Fillers.prefault({}),
    approval: SpokenApproval.prefault({}),
    apology: Words.default("Sorry, something went wrong on my side. Could you say that again?"),
    transfers: z
      .array(TransferTarget)
      .max(50)
      .refine((all) => new Set(all.map(({ name }) => name)).size === all.length, "must each have a name of their own")
      .default([]),
    agentMayHangUp: z.boolean().default(true).describe("Whether a language model is offered the tool `end_call`."),
    record: z.boolean().default(true),
    maxCallSeconds: z.int().min(1).max(14_400).default(7200),
  })
  .meta({ id: "VoiceSettings" });
export type VoiceSettings = z.output<typeof VoiceSettings>;
