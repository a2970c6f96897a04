import { prepared } from "@/lib/platform/db/prepared";
import type { InWorkspace } from "@/lib/platform/db/workspace";
import { decrypt, encrypt } from "@/lib/platform/secrets";
import { GRANT_TIMEOUT_MS, type Tokens } from "./grant";

export interface Slot extends InWorkspace {
  key: string;
}

// A hold that lies in the past also says, to the day, when its row was last used.
const select = prepared<{ ciphertext: string | null }>(`
  WITH used AS (
    UPDATE oauth_tokens SET held_until = now()
    WHERE workspace_id = $1 AND key = $2 AND held_until < now() - interval '1 day'
  )
  SELECT ciphertext FROM oauth_tokens WHERE workspace_id = $1 AND key = $2`);

// So late, since a row may hold the only copy of a rotated refresh token.
const prune = prepared(`
  DELETE FROM oauth_tokens WHERE workspace_id = $1
    AND held_until < now() - CASE WHEN ciphertext IS NULL THEN interval '1 day' ELSE interval '1 year' END`);

const hold = prepared(`
  INSERT INTO oauth_tokens (workspace_id, key, held_until) VALUES ($1, $2, now() + $3 * interval '1 millisecond')
  ON CONFLICT (workspace_id, key) DO UPDATE SET held_until = excluded.held_until WHERE oauth_tokens.held_until <= now()
  RETURNING key`);

const release = prepared(
  "UPDATE oauth_tokens SET held_until = now(), ciphertext = coalesce($3, ciphertext) WHERE workspace_id = $1 AND key = $2",
);

export async function keptTokens(slot: Slot): Promise<Tokens | undefined> {
  const [row] = await select(slot, slot.workspaceId, slot.key);
  // Rows are added only for credentials that are new, so that is when the old ones go.
  if (!row) await prune(slot, slot.workspaceId);
  return row?.ciphertext ? (JSON.parse(decrypt(slot.workspaceId, row.ciphertext)) as Tokens) : undefined;
}

/** Keeps what `renew` gives. A refresh token may be good only once, so this gives nothing while another is at it. */
export async function renewAlone(slot: Slot, renew: () => Promise<Tokens>): Promise<Tokens | undefined> {
  const held = await hold(slot, slot.workspaceId, slot.key, GRANT_TIMEOUT_MS + 5000);
  if (held.length === 0) return undefined;
  let tokens: Tokens | undefined;
  try {
    tokens = await renew();
    return tokens;
  } finally {
    await release(slot, slot.workspaceId, slot.key, tokens ? encrypt(slot.workspaceId, JSON.stringify(tokens)) : null);
  }
}
