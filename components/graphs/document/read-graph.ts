import { isMap, isScalar, isSeq, LineCounter, parseDocument, type Document } from "yaml";
import { isFields, listOf, type Path } from "./loose";
import { sketchOf, type Sketch } from "./sketch";

export interface ReadGraph {
  /** Null if the text is not YAML, or is YAML of another shape, which an edit could only damage. */
  sketch: Sketch | null;
  /** The innermost field that has begun by a line. */
  pathAt: (line: number) => Path;
}

export function parseYaml(text: string, lineCounter?: LineCounter): Document {
  return parseDocument(text, { lineCounter, merge: true });
}

/** Undefined if the document has errors. Through JSON, which refuses an alias that holds itself. */
export function plainValue(document: Document): unknown {
  try {
    return document.errors.length > 0 ? undefined : JSON.parse(JSON.stringify(document.toJS() ?? {}));
  } catch {
    return undefined;
  }
}

export function readGraph(text: string): ReadGraph {
  const lines = new LineCounter();
  const document = parseYaml(text, lines);
  const value = plainValue(document);
  const hasShape = isFields(value) && !isFields(value.states) && listOf(value.states).every(isFieldsOrEmpty);
  return {
    sketch: hasShape ? sketchOf(value) : null,
    pathAt: (line) => pathBefore(document.contents, lines.lineStarts[line] ?? Infinity),
  };
}

function isFieldsOrEmpty(value: unknown): boolean {
  return value === null || isFields(value);
}

function pathBefore(node: unknown, offset: number): Path {
  const hasBegun = (child: unknown): boolean =>
    (isScalar(child) || isMap(child) || isSeq(child)) && (child.range?.[0] ?? Infinity) < offset;

  if (isSeq(node)) {
    const index = node.items.findLastIndex(hasBegun);
    return index < 0 ? [] : [index, ...pathBefore(node.items[index], offset)];
  }
  const pair = isMap(node) ? node.items.findLast(({ key }) => hasBegun(key)) : undefined;
  return pair ? [String(pair.key), ...pathBefore(pair.value, offset)] : [];
}
