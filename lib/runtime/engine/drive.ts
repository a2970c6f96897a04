import { Readable } from "node:stream";
import { Refusal } from "@/lib/platform/errors";
import { asRefusal } from "@/lib/platform/failure";
import { mustStayOpen } from "../behaviors/safety";
import type { LogEvent } from "../conversations/event-schema";
import { keepLease } from "../conversations/lease";
import { interruption } from "../conversations/turn-log";
import { announceTurnEvents } from "../feed/announce";
import { isAtTerminal } from "../graph/position";
import { startRelay } from "./live/relay";
import { trackTurn } from "./live/running";
import { runLoop } from "./loop";
import type { TurnEvent } from "./schema";
import { toClient } from "./to-client";
import type { OpenTurn, TurnOutput } from "./turn";

/** Runs an open turn to its close. It does so whether or not anyone reads the events that it returns. */
export function driveTurn(turn: OpenTurn): AsyncIterable<TurnEvent> {
  const { log } = turn;
  const { conversationId, turnId } = log.place;
  const stream = new Readable({ objectMode: true, read() {} });
  const send = (event: TurnEvent) => stream.push(event);
  const stop = new AbortController();
  const relay = startRelay(turnId);
  const releaseLease = keepLease(log.place, conversationId, turnId, () =>
    stop.abort(interruption("lost its conversation")),
  );

  log.onWritten = (events) => {
    for (const event of events) send(toClient(event, conversationId, log.events));
    relay.logGrew(events.at(-1)?.seq ?? 0);
    if (turn.opening.traffic !== "simulation") announceTurnEvents(log.place, events);
  };
  log.onWritten(log.events);

  turn.writeSignal = stop.signal;
  const output: TurnOutput = {
    signal: turn.call ? AbortSignal.any([stop.signal, turn.call.interrupted]) : stop.signal,
    onText(text) {
      turn.call?.onText(text);
      send({ type: "text.delta", text });
      relay.addText(text);
    },
    onRestart: () => send({ type: "text.reset" }),
  };
  const finished = runToClose(turn, output)
    .catch((error: unknown) => send(toClient(unloggedFailure(turn, error), conversationId, [])))
    .finally(() => {
      releaseLease();
      stream.push(null);
    });
  trackTurn(turnId, { stop, relay, finished });
  return stream;
}

async function runToClose(turn: OpenTurn, output: TurnOutput): Promise<void> {
  let stopReason;
  try {
    stopReason = await runLoop(turn, output);
    // Stopped by the server, not by the user: a half answer must not pass for a whole one.
    if (stopReason === "cancelled" && output.signal.reason instanceof Refusal) throw output.signal.reason;
  } catch (error) {
    return turn.log.fail(asRefusal(error, `turn ${turn.log.place.turnId}`));
  }
  const hasSpoken = !["tool_calls", "approval", "cancelled", "operator"].includes(stopReason);
  return turn.log.complete(stopReason, {
    ended: hasSpoken && isAtTerminal(turn) && !mustStayOpen(turn),
    onCall: turn.call !== undefined,
  });
}

/** The close could not be written. The client still hears of it; the log is closed once the lease runs out. */
function unloggedFailure({ log }: OpenTurn, error: unknown): LogEvent {
  const { code, message } = asRefusal(error, `turn ${log.place.turnId}`);
  const position = { seq: log.events.at(-1)?.seq ?? 0, at: new Date().toISOString(), turn_id: log.place.turnId };
  return { type: "turn.failed", ...position, error: { code, message }, kept: log.mustBeKept() };
}
