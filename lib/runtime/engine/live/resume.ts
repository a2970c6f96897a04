import type { Actor } from "@/lib/access/actor";
import { Refusal } from "@/lib/platform/errors";
import { loadEvents } from "../../conversations/event-rows";
import { authorizeParticipant, conversationState } from "../../conversations/state";
import type { TurnEvent } from "../schema";
import { visibleTo } from "../to-client";
import { followTurn } from "./follow";

/** The conversation's latest turn from its start, and live if it is still running. */
export async function* resumeTurn(actor: Actor, conversationId: string): AsyncIterable<TurnEvent> {
  authorizeParticipant(actor);
  const { id, last_seq } = await conversationState(actor, conversationId);
  const [last] = await loadEvents(actor, id, last_seq - 1, 1);
  if (!last?.turn_id)
    throw new Refusal("not_found", "no_turn", "That conversation was imported, so it has no turn to resume.");
  yield* visibleTo(actor, followTurn(actor, { conversationId: id, turnId: last.turn_id }));
}
