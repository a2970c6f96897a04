import { findNodeAtLocation, getNodeValue, type Node } from "jsonc-parser";
import type { z } from "zod";
import { cleanJson } from "@/lib/platform/clean";
import { fileFault } from "@/lib/platform/intake/fault";
import { lineInJson, readJsonValues } from "@/lib/platform/intake/json-values";
import { check, fieldName } from "@/lib/platform/validate";

const MOST_CAUSES = 5;

/** Reads a JSON file against its schema, or names the line that is wrong. */
export function parseJsonFile<Schema extends z.ZodType>(schema: Schema, path: string, text: string): z.output<Schema> {
  const fault = (node: Node, cause: string) => fileFault("invalid_file", path, lineInJson(text)(node), cause);
  const [root, extra] = readJsonValues(text, path);
  if (!root) throw fileFault("invalid_file", path, undefined, "the file is empty. It must hold a JSON object.");
  if (extra) throw fault(extra, "there is more after the JSON has ended. Check its braces.");

  const result = check(schema, cleanJson(getNodeValue(root)));
  if ("value" in result) return result.value;
  const causes = result.problems.map((problem) => `${fieldName(problem.path) || "the file"}: ${problem.message}.`);
  throw fault(nodeAt(root, result.problems[0]?.path ?? []), causes.slice(0, MOST_CAUSES).join(" "));
}

/** A value, or, if it is missing, its nearest parent. */
function nodeAt(root: Node, path: PropertyKey[]): Node {
  return findNodeAtLocation(root, path as (string | number)[]) ?? nodeAt(root, path.slice(0, -1));
}
