import { createContext, Script } from "node:vm";
import { isRecord } from "./clean";

const callWork = new Script("work()");
const workContext = createContext();

const OUT_OF_TIME = "ERR_SCRIPT_EXECUTION_TIMEOUT";

/** Runs synchronous work whose length a workspace decides. Past the limit it throws what `isOutOfTime` knows. */
export function withinTime<Result>(timeoutMs: number, work: () => Result): Result {
  workContext.work = work;
  return callWork.runInContext(workContext, { timeout: timeoutMs }) as Result;
}

/** The error comes from another realm, where `instanceof Error` fails. */
export function isOutOfTime(error: unknown): boolean {
  return isRecord(error) && error.code === OUT_OF_TIME;
}
