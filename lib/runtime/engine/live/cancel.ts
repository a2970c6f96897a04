import { setTimeout as sleep } from "node:timers/promises";
import { authorize, type Actor } from "@/lib/access/actor";
import { conversationState } from "../../conversations/state";
import { turnCommands } from "./topics";

const LONGEST_PAUSE_MS = 1_000;

/** Stops the running turn, on whichever replica, and returns once the conversation is free for the next. */
export async function cancelTurn(actor: Actor, conversationId: string): Promise<{ cancelled: boolean }> {
  authorize(actor, "conversation.chat");
  const activeTurn = async () => (await conversationState(actor, conversationId)).active_turn_id;
  const turnId = await activeTurn();
  if (!turnId) return { cancelled: false };

  // Said again each time round, since the bus may lose it. A holder that never hears loses its lease.
  let pause = 10;
  do {
    await turnCommands.publish({ turnId, cancel: true });
    await sleep(pause);
    pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
  } while ((await activeTurn()) === turnId);
  return { cancelled: true };
}
