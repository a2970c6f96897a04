import { findNodeAtLocation, getNodeValue, type Node } from "jsonc-parser";
import type { z } from "zod";
import { cleanJson } from "@/lib/platform/clean";
import { fileFault } from "@/lib/platform/intake/fault";
import { lineInJson, readJsonValues } from "@/lib/platform/intake/json-values";
import { check } from "@/lib/platform/validate";
import { fieldProblem, invalidFiles } from "./problems";

/** Reads a JSON file against its schema, or names the lines that are wrong. */
export function parseJsonFile<Schema extends z.ZodType>(schema: Schema, path: string, text: string): z.output<Schema> {
  const lineOf = lineInJson(text);
  const [root, extra] = readJsonValues(text, path);
  if (!root) throw fileFault("invalid_file", path, undefined, "the file is empty. It must hold a JSON object.");
  if (extra) {
    throw fileFault("invalid_file", path, lineOf(extra), "there is more after the JSON has ended. Check its braces.");
  }

  const result = check(schema, cleanJson(getNodeValue(root)));
  if ("value" in result) return result.value;
  throw invalidFiles(result.problems.map((problem) => fieldProblem(path, lineOf(nodeAt(root, problem.path)), problem)));
}

/** A value, or, if it is missing, its nearest parent. */
function nodeAt(root: Node, path: PropertyKey[]): Node {
  return findNodeAtLocation(root, path as (string | number)[]) ?? nodeAt(root, path.slice(0, -1));
}
