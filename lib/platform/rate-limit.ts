import type { ServerResponse } from "node:http";
import { prepared } from "./db/prepared";
import { Refusal } from "./errors";
import { settings } from "./settings";

// In Postgres, so that the limit holds across replicas. The table is unlogged: counting costs no disk write.
const count = prepared<{ count: number; resets_at: Date }>(`
  INSERT INTO rate_limits AS earlier (subject, count, resets_at) VALUES ($1, 1, now() + interval '1 minute')
  ON CONFLICT (subject) DO UPDATE SET
    count = CASE WHEN earlier.resets_at > now() THEN earlier.count + 1 ELSE 1 END,
    resets_at = CASE WHEN earlier.resets_at > now() THEN earlier.resets_at ELSE excluded.resets_at END
  RETURNING count, resets_at`);

const forgetOld = prepared(`DELETE FROM rate_limits WHERE resets_at < now() - interval '1 minute'`);
const FORGET_EVERY_MS = 600_000;
let forgottenAt = 0;

/** Counts one request against a subject's minute, tells the response how much is left, and refuses when none is. */
export async function limitRate(subject: string, perMinute: number, response?: ServerResponse): Promise<void> {
  if (settings().SWITCHBOARD_RATE_LIMIT === 0) return;
  if (Date.now() - forgottenAt > FORGET_EVERY_MS) {
    forgottenAt = Date.now();
    await forgetOld(null);
  }

  const [window] = await count(null, subject);
  if (!window) return;
  const resetsAt = window.resets_at.getTime();
  response?.setHeader("X-RateLimit-Limit", perMinute);
  response?.setHeader("X-RateLimit-Remaining", Math.max(0, perMinute - window.count));
  response?.setHeader("X-RateLimit-Reset", Math.ceil(resetsAt / 1000));
  if (window.count <= perMinute) return;

  const seconds = Math.min(60, Math.max(1, Math.ceil((resetsAt - Date.now()) / 1000)));
  response?.setHeader("Retry-After", seconds);
  const message = `The limit of ${perMinute} requests a minute is used up. Try again in ${seconds} s.`;
  throw new Refusal("rate_limited", "rate_limited", message, { retry_after_seconds: seconds });
}
