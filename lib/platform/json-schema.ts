import { Validator } from "@cfworker/json-schema";
import { withinTime } from "./within-time";

const TIMEOUT_MS = 1000;
const ONLY_ENCLOSING = new Set([
  "properties",
  "patternProperties",
  "additionalProperties",
  "items",
  "prefixItems",
  "allOf",
  "$ref",
]);

/**
 * How a value breaks a JSON Schema that a workspace wrote. Throws if the schema itself is at fault.
 * It runs under a timeout, because a `pattern` could otherwise hold the event loop for ever.
 */
export function schemaErrors(schema: object, value: unknown): string[] {
  const validator = new Validator(structuredClone(schema), "2020-12");
  const errors = withinTime(TIMEOUT_MS, () => validator.validate(value).errors);
  // A fault is also reported by each object and list around it, which adds only words.
  const innermost = errors.filter(({ keyword }) => !ONLY_ENCLOSING.has(keyword));
  return innermost.map(({ instanceLocation: at, keyword, error }) => {
    const cause = keyword === "false" ? "This is not expected. Leave it out." : inPlainWords(error);
    return at === "#" ? cause : `${at.slice(2)}: ${cause}`;
  });
}

function inPlainWords(error: string): string {
  return error.replace(/^Instance does not have required/, "It lacks the required").replace(/^Instance /, "The value ");
}
