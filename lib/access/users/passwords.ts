import { randomBytes, scrypt } from "node:crypto";
import { sameSecret } from "@/lib/platform/secrets";

const COST = 2 ** 15;

/** The cost is stored with the hash, so that it can be raised without locking anyone out. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString("base64url");
  return ["scrypt", COST, salt, await stretch(password, salt, COST)].join("$");
}

/** With no stored hash it takes as long and fails, so that timing does not tell which accounts exist. */
export async function isPassword(password: string, stored: string | undefined): Promise<boolean> {
  const [, cost = COST, salt = "", expected = ""] = stored?.split("$") ?? [];
  return sameSecret(await stretch(password, salt, Number(cost)), expected);
}

function stretch(password: string, salt: string, cost: number): Promise<string> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize("NFKC"), salt, 32, { N: cost, r: 8, p: 3, maxmem: 2048 * cost }, (error, key) =>
      error ? reject(error) : resolve(key.toString("base64url")),
    );
  });
}
