import { isDatabaseUnavailable } from "./db/faults";
import { Refusal } from "./errors";
import { logError } from "./log";

/** What a client may be told of any error. One that nobody expected is logged under `reference`. */
export function asRefusal(error: unknown, reference: string): Refusal {
  if (error instanceof Refusal) return error;
  logError(reference, error);
  if (isDatabaseUnavailable(error)) {
    return new Refusal("unavailable", "database_unavailable", "The database cannot be reached. Try again shortly.");
  }
  return new Refusal("internal", "internal_error", `The server failed. Its log has the cause under ${reference}.`);
}
