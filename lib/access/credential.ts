import { randomBytes } from "node:crypto";
import { fromShortId, sha256, toShortId } from "@/lib/platform/ids";
import { sameSecret } from "@/lib/platform/secrets";

const ID_BYTES = 12;
const SECRET_BYTES = 24;

export interface Digest {
  salt: string;
  hash: string;
}

/**
 * The text of a key or an invitation, and the digest to store in its place.
 * The text names its workspace and row, so that it can be looked up under row-level security.
 */
export function issueCredential(prefix: string, workspaceId: string, id: string): { text: string; digest: Digest } {
  const ids = Buffer.from(toShortId(workspaceId) + toShortId(id), "hex");
  const text = prefix + Buffer.concat([ids, randomBytes(SECRET_BYTES)]).toString("base64url");
  const salt = randomBytes(16).toString("hex");
  return { text, digest: { salt, hash: sha256(salt + text) } };
}

export function locateCredential(prefix: string, text: string): { workspaceId: string; id: string } | undefined {
  const bytes = Buffer.from(text.slice(prefix.length), "base64url");
  if (!text.startsWith(prefix) || bytes.length !== 2 * ID_BYTES + SECRET_BYTES) return undefined;
  const idAt = (start: number) => fromShortId(bytes.toString("hex", start, start + ID_BYTES));
  return { workspaceId: idAt(0), id: idAt(ID_BYTES) };
}

export function matchesDigest(text: string, { salt, hash }: Digest): boolean {
  return sameSecret(sha256(salt + text), hash);
}
