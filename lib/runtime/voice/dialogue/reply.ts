import { errorReply } from "@/lib/platform/http/errors";
import { newId } from "@/lib/platform/ids";
import type { Latency } from "../../conversations/call-events";
import type { OnCall } from "../../engine/on-call";
import { runTurn } from "../../engine/run-turn";
import type { TurnEvent } from "../../engine/schema";
import type { Timing } from "../hearing";
import { sentenceSplitter } from "../sentences";
import type { Said } from "../speaking/speaker";
import type { Stage } from "../stage";
import type { Input } from "./inbox";
import { logUnanswered } from "./unanswered";

export type Outcome =
  Extract<TurnEvent, { type: "turn.completed" }> | { type: "turn.failed"; error: { code: string; message: string } };

export interface Lent extends Pick<OnCall, "interrupted" | "resumes" | "greeting" | "tools" | "onWork"> {
  onFirstWord(): void;
}

/** Runs one turn, and speaks what the model writes as it comes. It resolves when the turn has closed. */
export async function reply(stage: Stage, input: Input, lent: Lent): Promise<Outcome> {
  const { plan, audio, log, send } = stage;
  const { heard, event: external_event, results: tool_results, decisions: approvals } = input;
  let turnId: string | null = null;
  let timing = heard?.timing;
  let draft: Draft | undefined;

  const call: OnCall = {
    ...lent,
    speech: heard?.speech,
    earlier: plan.earlier,
    now: () => audio.clock.date(),
    onText(text) {
      if (!draft) lent.onFirstWord();
      draft ??= startDraft(stage, timing, () => turnId);
      timing = undefined;
      draft.write(text);
    },
    onReplyEnd(messageSeq) {
      draft?.close(messageSeq);
      draft = undefined;
    },
  };
  const request = {
    conversation_id: plan.conversationId,
    message: heard?.text,
    external_event,
    tool_results,
    approvals,
    stream: true,
  };

  try {
    return await log.inOrder(async () => {
      for await (const event of runTurn(plan.request.actor, { serviceId: plan.deployment.serviceId, request, call })) {
        if (event.type === "turn.started") turnId = event.turn_id;
        send(event);
        if (event.type !== "turn.completed" && event.type !== "turn.failed") continue;
        log.holdMessages(event.type === "turn.completed" && (event.tool_calls.length > 0 || Boolean(event.approvals)));
        return event;
      }
      throw new Error("A turn ended without its closing event.");
    });
  } catch (error) {
    // The turn was refused, but the caller did say this.
    if (heard && !turnId) logUnanswered(stage, heard);
    log.holdMessages(false);
    const { body } = errorReply(error, newId());
    if (!stage.isOver()) send({ type: "error", ...body });
    return { type: "turn.failed", error: body.error };
  } finally {
    draft?.close(undefined);
  }
}

interface Draft {
  write(text: string): void;
  /** Without a `seq` the model failed midway, and the log has no message. */
  close(messageSeq: number | undefined): void;
}

/** One message of the model's, from its first word until the log says how much of it was heard. */
function startDraft({ speaker, log }: Stage, timing: Timing | undefined, turnId: () => string | null): Draft {
  const splitter = sentenceSplitter();
  const firstWord = performance.now();
  let firstSentence: number | undefined;
  let latency: Latency | undefined;
  let said: Said | undefined;
  let closed: { messageSeq: number | undefined } | undefined;

  const saying = speaker.begin({
    onFirstSound: () => (latency = timing && latencyOf(timing, firstWord, firstSentence ?? firstWord)),
    onSaid(outcome) {
      said = outcome;
      logOnceBothAreKnown();
    },
  });

  function say(sentences: string[]): void {
    if (sentences.length > 0) firstSentence ??= performance.now();
    for (const sentence of sentences) saying.add(sentence);
  }

  function logOnceBothAreKnown(): void {
    if (!said || !closed) return;
    const { text, speech } = said;
    const { messageSeq: message_seq } = closed;
    if (message_seq) log.add({ type: "speech.played", message_seq, ...said, latency, turn_id: turnId() });
    else if (text && speech) log.add({ type: "message.assistant", text, speech, interrupted: true });
  }

  return {
    write: (text) => say(splitter.push(text)),
    close(messageSeq) {
      if (messageSeq) say(splitter.flush());
      saying.finish();
      closed = { messageSeq };
      logOnceBothAreKnown();
    },
  };
}

function latencyOf(
  { stoppedSpeaking, turnEnded, recognised }: Timing,
  firstWord: number,
  firstSentence: number,
): Latency {
  const firstSound = performance.now();
  const between = (from: number, to: number) => Math.round(to) - Math.round(from);
  return {
    end_of_turn_ms: between(stoppedSpeaking, turnEnded),
    recognition_ms: between(turnEnded, recognised),
    engine_ms: between(recognised, firstWord),
    sentence_ms: between(firstWord, firstSentence),
    synthesis_ms: between(firstSentence, firstSound),
    total_ms: between(stoppedSpeaking, firstSound),
  };
}
