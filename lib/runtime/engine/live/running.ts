import { Refusal } from "@/lib/platform/errors";
import { interruption } from "../../conversations/turn-log";
import type { Relay } from "./relay";
import { turnCommands } from "./topics";

interface RunningTurn {
  stop: AbortController;
  relay: Relay;
  finished: Promise<unknown>;
}

const running = new Map<string, RunningTurn>();
let stopping = false;

turnCommands.subscribe((command) => {
  const turn = running.get(command.turnId);
  if ("cancel" in command) turn?.stop.abort();
  else turn?.relay.watch(command.watch);
});

/** Lets any replica cancel or watch a turn that runs in this process. */
export function trackTurn(turnId: string, turn: RunningTurn): void {
  running.set(turnId, turn);
  void turn.finished.then(() => running.delete(turnId));
}

export function refuseIfStopping(): void {
  if (stopping)
    throw new Refusal("unavailable", "shutting_down", "The server is stopping. Send the turn again shortly.");
}

/** Takes no new turns, and gives the running ones some time to finish before it closes them as interrupted. */
export async function finishTurns(graceMs: number): Promise<void> {
  stopping = true;
  const interrupt = setTimeout(() => {
    for (const { stop } of running.values()) stop.abort(interruption("was shut down"));
  }, graceMs);
  while (running.size > 0) await Promise.all([...running.values()].map(({ finished }) => finished));
  clearTimeout(interrupt);
}
