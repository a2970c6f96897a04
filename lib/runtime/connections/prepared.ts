import type { Guard, Hider, Shown } from "./access/guard";
import type { ApiCall } from "./transport";

/** A call that has been judged, and is ready to send. */
export interface Prepared {
  call: ApiCall;
  /** Such as "POST /deals" or "mutation addDeal". */
  title: string;
  guard: Guard;
  /** What the model may see of the body of a reply that did not fail. */
  show(body: unknown, hider: Hider): Promise<Shown & { errors?: unknown }>;
}
