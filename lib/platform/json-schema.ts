import { createContext, Script } from "node:vm";
import { Validator, type OutputUnit } from "@cfworker/json-schema";

const TIMEOUT_MS = 1000;

const callWork = new Script("work()");
const workContext = createContext();

/**
 * How a value breaks a JSON Schema that a workspace wrote. Throws if the schema itself is at fault.
 * It runs under a timeout, because a `pattern` could otherwise hold the event loop for ever.
 */
export function schemaErrors(schema: object, value: unknown): string[] {
  const validator = new Validator(structuredClone(schema), "2020-12");
  workContext.work = () => validator.validate(value).errors;
  const errors = callWork.runInContext(workContext, { timeout: TIMEOUT_MS }) as OutputUnit[];
  return errors.map(({ instanceLocation: at, error }) => (at === "#" ? error : `${at.slice(2)}: ${error}`));
}
