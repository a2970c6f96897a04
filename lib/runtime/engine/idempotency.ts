import type { Actor } from "@/lib/access/actor";
import { prepared } from "@/lib/platform/db/prepared";
import { Refusal } from "@/lib/platform/errors";
import { sha256 } from "@/lib/platform/ids";
import { sortedJson } from "@/lib/platform/clean";
import { loadTurn } from "../conversations/event-rows";
import { conversationState } from "../conversations/state";
import type { TurnRequest } from "./schema";

export interface Idempotency {
  keyHash: string;
  requestHash: string;
}

export interface EarlierTurn {
  conversationId: string;
  turnId: string;
  /** It failed and left nothing behind, so it is safe to run again. */
  isVoid: boolean;
}

const findKey = prepared<{ request_hash: string; conversation_id: string; turn_id: string }>(
  `SELECT request_hash, conversation_id, turn_id FROM idempotency_keys WHERE workspace_id = $1 AND key_hash = $2`,
);
const forgetKey = prepared(`DELETE FROM idempotency_keys WHERE workspace_id = $1 AND key_hash = $2 AND turn_id = $3`);

/** End users choose keys without knowing of each other, so each scope that is proven by a token has its own. */
export function idempotencyOf(actor: Actor, serviceId: string, request: TurnRequest, key: string): Idempotency {
  return {
    keyHash: sha256(JSON.stringify([actor.claims?.scopeId, key])),
    requestHash: sha256(sortedJson([serviceId, { ...request, stream: undefined }])),
  };
}

/** The turn that this key started, if any. A void one gives up the key. */
export async function earlierTurn(
  actor: Actor,
  { keyHash, requestHash }: Idempotency,
): Promise<EarlierTurn | undefined> {
  const [row] = await findKey(actor, actor.workspaceId, keyHash);
  if (!row) return undefined;
  if (row.request_hash !== requestHash) {
    const message = "That Idempotency-Key was used for a different request. Use a new key for each turn.";
    throw new Refusal("invalid", "idempotency_key_reused", message);
  }

  await conversationState(actor, row.conversation_id); // Closes the turn if its server has died.
  const last = (await loadTurn(actor, row.conversation_id, row.turn_id)).at(-1);
  const isVoid = last?.type === "turn.failed" && !last.kept;
  if (isVoid) await forgetKey(actor, actor.workspaceId, keyHash, row.turn_id);
  return { conversationId: row.conversation_id, turnId: row.turn_id, isVoid };
}
