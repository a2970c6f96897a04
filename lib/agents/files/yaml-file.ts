import { isMap, isNode, isScalar, LineCounter, parseDocument, type Document } from "yaml";
import type { z } from "zod";
import { cleanJson } from "@/lib/platform/clean";
import { messageOf } from "@/lib/platform/errors";
import { check, type Problem } from "@/lib/platform/validate";
import { fieldProblem, invalidFiles } from "./problems";

/** Text copied from a web page often has these, and YAML takes them for letters. */
const ODD_SPACE = /^(?:[ \t]*(?:- +)?(?:-|[\w-]+:)?)[\u00A0\u2007\u202F]/m;
const QUOTE_IT = "Put quotes around a text that holds a colon";

export interface YamlFile<Value> {
  value: Value;
  /** The line of a field, or, if it is missing, of its nearest parent. */
  lineOf(path: PropertyKey[]): number;
}

/** Reads YAML against its schema, or names the lines that are wrong. `firstLine` is where `text` starts in its file. */
export function parseYamlFile<Schema extends z.ZodType>(
  schema: Schema,
  file: string,
  text: string,
  firstLine = 1,
): YamlFile<z.output<Schema>> {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number) => Math.max(1, lineCounter.linePos(offset).line) + firstLine - 1;
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: "error", merge: true });
  const lineOf = (path: PropertyKey[]) => lineAt(offsetOf(document, path));

  const oddSpace = ODD_SPACE.exec(text);
  if (oddSpace) {
    const message = "this line has a no-break space where YAML needs a plain one. Type its spaces again.";
    throw invalidFiles([{ file, line: lineAt(oddSpace.index), message }]);
  }
  // One slip in YAML sets off errors on all the lines below it, so only the first is worth reading.
  const [error] = document.errors;
  if (error) {
    const hint = error.code === "BLOCK_AS_IMPLICIT_KEY" ? ` ${QUOTE_IT}.` : "";
    throw invalidFiles([
      { file, line: lineAt(error.pos[0]), message: `this is not valid YAML. ${error.message}.${hint}` },
    ]);
  }

  const result = check(schema, valueOf(document, file));
  if ("value" in result) return { value: result.value, lineOf };
  throw invalidFiles(result.problems.map((problem) => fieldProblem(file, lineOf(placeOf(problem)), withHint(problem))));
}

function valueOf(document: Document, file: string): unknown {
  try {
    // Through JSON, which refuses an alias that holds itself.
    return cleanJson(JSON.parse(JSON.stringify(document.toJS() ?? {})));
  } catch (error) {
    throw invalidFiles([{ file, message: `its aliases cannot be resolved. ${messageOf(error).split("\n")[0]}.` }]);
  }
}

/** YAML reads `Say: hello` as a key and its value, and `911` as a number. */
function withHint(problem: Problem): Problem {
  const given = /^must be a string, not (.+)/.exec(problem.message)?.[1];
  if (!given || given === "a list") return problem;
  return { ...problem, message: `must be a text. ${given === "an object" ? QUOTE_IT : "Put it in quotes"}` };
}

/** An unknown key is reported on its parent, and is best shown on its own line. */
function placeOf(problem: Problem): PropertyKey[] {
  return "keys" in problem && Array.isArray(problem.keys) ? [...problem.path, problem.keys[0]] : problem.path;
}

function offsetOf(document: Document, path: PropertyKey[]): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, path.slice(0, -1));
}
