import { findNodeAtLocation, parse, parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import type { z } from "zod";
import { cleanJson } from "@/lib/platform/clean";
import { fileFault, lineFinder } from "@/lib/platform/intake/fault";
import { check, fieldName } from "@/lib/platform/validate";

const LENIENT = { allowTrailingComma: true };

/** Reads a JSON file, comments and trailing commas allowed, or names the line that is wrong. */
export function parseJsonFile<Schema extends z.ZodType>(schema: Schema, path: string, text: string): z.output<Schema> {
  const fault = (offset: number, cause: string) => fileFault("invalid_file", path, lineFinder(text)(offset), cause);
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, LENIENT);
  } catch {
    throw fault(0, "the JSON is nested too deeply.");
  }
  if (errors[0]) throw fault(errors[0].offset, `this is not valid JSON (${inWords(errors[0])}).`);

  const result = check(schema, cleanJson(value));
  if ("value" in result) return result.value;
  const causes = result.problems
    .slice(0, 5)
    .map(({ path, message }) => `${fieldName(path) || "the file"}: ${message}.`);
  throw fault(offsetOf(parseTree(text, [], LENIENT), result.problems[0]?.path ?? []), causes.join(" "));
}

/** Where a value is, or, if it is missing, where its nearest parent is. */
function offsetOf(root: Node | undefined, path: PropertyKey[]): number {
  if (!root || path.length === 0) return root?.offset ?? 0;
  return findNodeAtLocation(root, path as (string | number)[])?.offset ?? offsetOf(root, path.slice(0, -1));
}

function inWords({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
}
