import { Readable } from "node:stream";
import type { Actor } from "@/lib/access/actor";
import { loadTurn } from "../../conversations/event-rows";
import type { LogEvent } from "../../conversations/event-schema";
import { conversationState } from "../../conversations/state";
import type { TurnEvent } from "../schema";
import { closesTurn, toClient } from "../to-client";
import { turnCommands, turnText, type DraftPosition } from "./topics";

const CHECK_EVERY_MS = 1_000;

type Signal = "check" | (DraftPosition & { text: string });

/**
 * A turn from its start, wherever it runs or ran: what is in the log, then the text so far, then the rest live.
 * The bus may lose messages, so the log is also checked each second and any missing text asked for again.
 */
export async function* followTurn(
  actor: Actor,
  { conversationId, turnId }: { conversationId: string; turnId: string },
): AsyncIterable<TurnEvent> {
  const seen: LogEvent[] = [];
  const position: DraftPosition = { afterSeq: 0, offset: 0 };
  let textWasDropped = false;

  function* newText(draft: string, offset: number): Iterable<TurnEvent> {
    const text = draft.slice(position.offset - offset);
    if (offset > position.offset || !text) return;
    if (textWasDropped) yield { type: "text.reset" };
    textWasDropped = false;
    position.offset += text.length;
    yield { type: "text.delta", text };
  }

  async function* newEvents(): AsyncIterable<TurnEvent> {
    const events = await loadTurn(actor, conversationId, turnId, position.afterSeq);
    for (const event of events) {
      if (event.type === "model.called" && event.error && position.offset > 0)
        [textWasDropped, position.offset] = [true, 0];
      if (event.type === "message.assistant") yield* newText(event.text, 0);
      if (event.type === "message.assistant" || event.type === "tool.called") position.offset = 0;
      position.afterSeq = event.seq;
      seen.push(event);
      yield toClient(event, conversationId, seen);
    }
  }

  const signals = new Readable({ objectMode: true, read() {} });
  const unsubscribe = turnText(turnId).subscribe((chunk) => signals.push(chunk));
  const timer = setInterval(() => signals.push("check"), CHECK_EVERY_MS);
  signals.push("check");
  try {
    for await (const signal of signals as AsyncIterable<Signal>) {
      if (signal === "check") await conversationState(actor, conversationId); // Closes the turn if its server has died.
      if (signal === "check" || signal.afterSeq > position.afterSeq) yield* newEvents();
      if (seen.some(closesTurn)) return;

      if (signal === "check") await turnCommands.publish({ turnId, watch: position });
      else if (signal.afterSeq === position.afterSeq) yield* newText(signal.text, signal.offset);
    }
  } finally {
    clearInterval(timer);
    unsubscribe();
  }
}
