import { Refusal } from "@/lib/platform/errors";
import { findingOf } from "./health/classify";

/** `fetch` says only "fetch failed". This gives the cause in its place, and any other error as it is. */
export function explained(error: unknown, what: string, writes = false): unknown {
  const isOfTheNetwork = error instanceof Error && (error.cause !== undefined || error.name === "TimeoutError");
  if (error instanceof Refusal || !isOfTheNetwork) return error;
  const doubt = writes ? " It may or may not have taken effect." : "";
  return new Error(`${what} got no reply. ${findingOf(error).message}${doubt}`, { cause: error });
}
