import { createCipheriv, createDecipheriv, createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { sha256 } from "./ids";
import { settings } from "./settings";

const CIPHER = "aes-256-gcm";
const IV_BYTES = 12;
const TAG_BYTES = 16;

let instanceSecret: string | undefined;

/** A key for one purpose, the same on every replica. */
export function deriveKey(purpose: string): Buffer {
  instanceSecret ??= settings().SWITCHBOARD_SECRET ?? generatedSecret("secret");
  return createHmac("sha256", instanceSecret).update(purpose).digest();
}

/** A random value that is made on first use and kept in the data directory. */
export function generatedSecret(fileName: string): string {
  const file = path.join(settings().SWITCHBOARD_DATA_DIR, fileName);
  if (!existsSync(file)) {
    mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(file, randomBytes(32).toString("base64url"), { mode: 0o600, flag: "wx", flush: true });
  }
  return readFileSync(file, "utf8").trim();
}

/** Encrypts for one workspace: a ciphertext copied into another's row does not open. */
export function encrypt(workspaceId: string, plaintext: string): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv(CIPHER, deriveKey(`secrets:${workspaceId}`), iv);
  const body = Buffer.concat([cipher.update(plaintext, "utf8"), cipher.final()]);
  return Buffer.concat([iv, cipher.getAuthTag(), body]).toString("base64");
}

export function decrypt(workspaceId: string, ciphertext: string): string {
  const bytes = Buffer.from(ciphertext, "base64");
  const decipher = createDecipheriv(CIPHER, deriveKey(`secrets:${workspaceId}`), bytes.subarray(0, IV_BYTES));
  decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString("utf8");
}

/** Compares in a time that tells nothing about either value. */
export function sameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(expected)));
}
