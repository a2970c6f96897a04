import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { fileFault, lineFinder, quoted } from "./fault";

/** The values at the top of a file: one for JSON, many for JSON Lines. Comments and trailing commas are allowed. */
export function readJsonValues(text: string, fileName: string): Node[] {
  const errors: ParseError[] = [];
  // Read as the items of one array, so every offset is one too high.
  const values = parseNested(`[${text}\n]`, fileName, errors)?.children ?? [];
  const starts = new Set(values.map((value) => value.offset));
  const isBetweenValues = (error: ParseError) =>
    printParseErrorCode(error.error) === "CommaExpected" && starts.has(error.offset);

  const error = errors.find((error) => !isBetweenValues(error));
  if (error) throw syntaxFault(text, fileName, error);
  return values;
}

/** Gives the line of a node from `readJsonValues`. */
export function lineInJson(text: string): (node: { offset: number }) => number {
  const lineAt = lineFinder(text);
  return ({ offset }) => lineAt(offset - 1);
}

function parseNested(text: string, fileName: string, errors: ParseError[]): Node | undefined {
  try {
    return parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw fileFault("invalid_json", fileName, undefined, "the JSON is nested too deeply to read.");
  }
}

function syntaxFault(text: string, fileName: string, error: ParseError): Error {
  const end = text.trimEnd().length;
  const line = lineInJson(text)({ offset: Math.min(error.offset, end) });
  if (error.offset - 1 + error.length >= end) {
    return fileFault("invalid_json", fileName, line, "the JSON is not closed properly. The file may be cut short.");
  }
  const what = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
  const found = quoted(text.slice(error.offset - 1, error.offset - 1 + error.length));
  return fileFault("invalid_json", fileName, line, `this is not valid JSON (${what.toLowerCase()} at ${found}).`);
}
