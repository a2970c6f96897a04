import { PRESENCE } from "@/lib/platform/bus";
import { prepared } from "@/lib/platform/db/prepared";
import type { InWorkspace } from "@/lib/platform/db/workspace";
import { logError } from "@/lib/platform/log";

const LEASE_SECONDS = 20;
const RENEW_EVERY_MS = 6_000;

export const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;

/**
 * A dead process has lost its presence lock, which frees its turns at once. One that only hangs lets its lease run out.
 * This process knows that it is alive, even while it reconnects to take its lock again.
 */
export const IS_ABANDONED = `
  CASE WHEN active_turn_id IS NULL THEN false
       WHEN lease_until < now() THEN true
       ELSE holder <> ${PRESENCE} AND pg_try_advisory_xact_lock_shared(holder) END`;

const renew = prepared(`
  UPDATE conversations SET lease_until = ${LEASE_END}
  WHERE id = $1 AND active_turn_id = $2 AND holder = $3 RETURNING id`);

const takeOver = prepared<{ active_turn_id: string }>(`
  UPDATE conversations SET holder = $2, lease_until = ${LEASE_END}
  WHERE id = $1 AND ${IS_ABANDONED} RETURNING active_turn_id`);

/** Keeps a turn's hold on its conversation until the returned function is called. */
export function keepLease(where: InWorkspace, conversationId: string, turnId: string, onLost: () => void): () => void {
  const timer = setInterval(async () => {
    try {
      if ((await renew(where, conversationId, turnId, PRESENCE)).length === 0) onLost();
    } catch (error) {
      logError(`turn ${turnId} could not renew its lease`, error);
    }
  }, RENEW_EVERY_MS);
  return () => clearInterval(timer);
}

/** The id of the abandoned turn, if there is one and this process was first to it. */
export async function takeOverLease(where: InWorkspace, conversationId: string): Promise<string | undefined> {
  return (await takeOver(where, conversationId, PRESENCE))[0]?.active_turn_id;
}
