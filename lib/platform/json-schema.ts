import { Validator } from "@cfworker/json-schema";
import { withinTime } from "./within-time";

const TIMEOUT_MS = 1000;

/**
 * How a value breaks a JSON Schema that a workspace wrote. Throws if the schema itself is at fault.
 * It runs under a timeout, because a `pattern` could otherwise hold the event loop for ever.
 */
export function schemaErrors(schema: object, value: unknown): string[] {
  const validator = new Validator(structuredClone(schema), "2020-12");
  const errors = withinTime(TIMEOUT_MS, () => validator.validate(value).errors);
  return errors.map(({ instanceLocation: at, error }) => (at === "#" ? error : `${at.slice(2)}: ${error}`));
}
