import type { Node } from "jsonc-parser";
import { cleanText } from "../clean";
import { fileFault } from "./fault";
import { lineInJson, readJsonValues } from "./json-values";
import type { Cell, Table } from "./table";

const MAX_DEPTH = 4;

export interface JsonList extends Table {
  /** Where the list lies, as "results.utterances". The whole file is "". */
  path: string;
}

/** Every list of objects in JSON or JSON Lines, as a table. A nested value is a column such as "speaker.role". */
export function readJsonLists(text: string, fileName: string): JsonList[] {
  const values = readJsonValues(text, fileName);
  const lineOf = lineInJson(text);
  const [only] = values;
  const lists = only && values.length === 1 ? listsIn(only, []) : [{ path: "", items: values }];
  if (lists.length === 0 && only?.type === "object") lists.push({ path: "", items: values });

  return lists.map(({ path, items }) => {
    const stray = path === "" && items.find((item) => item.type !== "object");
    if (stray) throw fileFault("invalid_json", fileName, lineOf(stray), `a row must be an object, and this is not.`);
    const entries = items.map((item) => ({ line: lineOf(item), cells: cellsIn(item, []) }));
    return {
      path,
      columns: [...new Set(entries.flatMap(({ cells }) => cells.map(([column]) => column)))],
      rows: entries.map(({ line, cells }) => ({ line, cells: new Map(cells.filter(([, value]) => value !== "")) })),
    };
  });
}

function listsIn(node: Node, path: string[]): { path: string; items: Node[] }[] {
  if (path.length > MAX_DEPTH) return [];
  const inner = () => entriesOf(node).flatMap(([key, value]) => listsIn(value, [...path, key]));
  if (node.type !== "array") return inner();

  const items = node.children ?? [];
  if (!items.some((item) => item.type === "object")) return [];
  // A list of one may be no more than a wrapper.
  return [{ path: path.join("."), items }, ...(items.length === 1 ? inner() : [])];
}

function cellsIn(node: Node, path: string[]): [string, Cell][] {
  if (node.type === "number") return [[path.join("."), node.value as number]];
  if (!node.children) return [[path.join("."), cleanText(String(node.value ?? "")).trim()]];
  if (path.length >= MAX_DEPTH) return [];
  return entriesOf(node).flatMap(([key, value]) => cellsIn(value, [...path, key]));
}

/** Of an array, only what can be a column: both halves of a pair, or the first of ranked alternatives. */
function entriesOf({ type, children = [] }: Node): [string, Node][] {
  if (type === "array") {
    const isPair = children.length === 2 && children[0]?.type === "number";
    const kept = isPair ? children : children.slice(0, 1).filter((item) => item.type === "object");
    return kept.map((item, index) => [String(index), item]);
  }
  return children.flatMap(({ children: [key, value] = [] }) => (key && value ? [[cleanText(key.value), value]] : []));
}
