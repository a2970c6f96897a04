import { prepared } from "@/lib/platform/db/prepared";
import { unauthenticated, type Actor } from "../actor";
import { locateCredential, matchesDigest, type Digest } from "../credential";
import type { Role } from "../schema";

export const KEY_PREFIX = "sb_";

interface KeyRow extends Digest {
  name: string;
  role: Role;
  revoked: boolean;
  expires_at: Date | null;
  used_lately: boolean | null;
}

// Read on every request, never cached, so that a revocation holds at once on every replica.
const findKey = prepared<KeyRow>(`
  SELECT name, role, salt, hash, expires_at, revoked_at IS NOT NULL AS revoked,
         last_used_at > now() - interval '1 minute' AS used_lately
  FROM api_keys WHERE id = $1 AND workspace_id = $2`);

const markUsed = prepared(`UPDATE api_keys SET last_used_at = now() WHERE id = $1`);

export async function actorForKey(text: string): Promise<Actor> {
  const place = locateCredential(KEY_PREFIX, text);
  const [key] = place ? await findKey(place, place.id, place.workspaceId) : [];
  if (!place || !key || !matchesDigest(text, key)) {
    throw unauthenticated(
      "invalid_api_key",
      "That API key is not one of this server's. Check that it was copied whole.",
    );
  }
  if (key.revoked) throw unauthenticated("api_key_revoked", "That API key was revoked. Make another in Settings.");
  if (key.expires_at && key.expires_at <= new Date()) {
    const message = `That API key expired at ${key.expires_at.toISOString()}. Make another in Settings.`;
    throw unauthenticated("api_key_expired", message);
  }

  if (!key.used_lately) await markUsed(place, place.id);
  return { ...place, kind: "key", name: `Key: ${key.name}`, role: key.role };
}
