import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  stringify,
  type Document,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";
import { STATE_TYPE_NAMES } from "../state-types";
import { GRAPH_KEYS, stateKeys } from "./fields";
import { fieldsOf, listOf, valueAt, type Path } from "./loose";
import { plainValue } from "./read-graph";

/** Sets a value, and makes whatever should hold it. A text keeps the comments and the quotes of the one it replaces. */
export function setAt(document: Document, path: Path, value: unknown): void {
  const { parent, key } = placeOf(document, path);
  const old = parent.get(key, true);
  if (isScalar(old) && typeof value !== "object") changeScalar(old, value);
  else put(document, path, parent, withCommentsOf(old, document.createNode(value)));
}

/** Removes a value. A list that this leaves empty goes too. */
export function removeAt(document: Document, path: Path): void {
  if (valueAt(plainValue(document), path) === undefined) return;
  const { parent, key } = placeOf(document, path);
  if (isSeq(parent) && key === 0) takeFirstComment(parent);
  parent.delete(key);
  if (isSeq(parent)) tidyTop(parent);
  if (isSeq(parent) && parent.items.length === 0) removeAt(document, path.slice(0, -1));
}

export function appendAt(document: Document, path: Path, value: unknown): void {
  const list = listAt(document, path);
  const item = document.createNode(value);
  const last = list.items.at(-1);
  item.spaceBefore = isNode(last) && last.spaceBefore;
  if (list.items.length === 0) list.flow = false;
  list.add(item);
}

/** Swaps an item of a list with the one before it. Comments go with their items, and blank lines stay. */
export function moveUp(document: Document, path: Path, index: number): void {
  const list = listAt(document, path);
  takeFirstComment(list);
  const [upper, lower] = [list.items[index - 1], list.items[index]];
  if (!isNode(upper) || !isNode(lower)) return;
  [upper.spaceBefore, lower.spaceBefore] = [lower.spaceBefore, upper.spaceBefore];
  list.items.splice(index - 1, 2, lower, upper);
}

export function renameKey(document: Document, path: Path, name: string): void {
  const { parent, key } = placeOf(document, path);
  const pair = isMap(parent) ? parent.items.find((item) => String(item.key) === key) : undefined;
  if (isScalar(pair?.key)) pair.key.value = name;
}

/** The parser gives the comment above a list's first item to the list. */
function takeFirstComment(list: YAMLSeq): void {
  const [first] = list.items;
  if (!isNode(first) || !list.commentBefore) return;
  first.commentBefore = list.commentBefore;
  list.commentBefore = undefined;
}

function tidyTop({ items: [first] }: YAMLSeq): void {
  if (isNode(first)) first.spaceBefore = false;
}

function changeScalar(scalar: Scalar, value: unknown): void {
  // Quotes that the old text forced, as an empty one does, were not the author's choice.
  if (/^["']/.test(stringify(scalar.value)) || typeof value !== "string") scalar.type = undefined;
  scalar.value = value;
  scalar.source = undefined;
}

function withCommentsOf<Node extends object>(old: unknown, node: Node): Node {
  if (!isNode(old)) return node;
  return Object.assign(node, { commentBefore: old.commentBefore, comment: old.comment, spaceBefore: old.spaceBefore });
}

function placeOf(document: Document, path: Path): { parent: YAMLMap | YAMLSeq; key: string | number } {
  const key = path.at(-1) ?? "";
  const parent = (typeof key === "number" ? listAt : mapAt)(document, path.slice(0, -1));
  return { parent, key };
}

function listAt(document: Document, path: Path): YAMLSeq {
  return collectionAt(document, path, isSeq, listOf);
}

function mapAt(document: Document, path: Path): YAMLMap {
  if (path.length > 0) return collectionAt(document, path, isMap, fieldsOf);
  if (!isMap(document.contents)) document.contents = withCommentsOf(document.contents, document.createNode({}));
  return document.contents as YAMLMap;
}

/** What is borrowed through an alias becomes a copy, so that an edit changes only the place that was edited. */
function collectionAt<Collection>(
  document: Document,
  path: Path,
  isRight: (node: unknown) => node is Collection,
  shape: (value: unknown) => unknown,
): Collection {
  const { parent, key } = placeOf(document, path);
  const found: unknown = parent.get(key, true);
  if (isRight(found)) return found;

  const made = withCommentsOf(found, document.createNode(shape(valueAt(plainValue(document), path))));
  put(document, path, parent, made);
  return made as Collection;
}

/** A new field of the graph or of a state goes where a reader would look for it. */
function put(document: Document, path: Path, parent: YAMLMap | YAMLSeq, node: unknown): void {
  const key = path.at(-1);
  if (isSeq(parent) || parent.has(key)) {
    parent.set(key, node);
    return;
  }
  const type = STATE_TYPE_NAMES.find((name) => name === parent.get("type")) ?? null;
  const order = path.length === 1 ? GRAPH_KEYS : stateKeys(type);
  const earlier = order.slice(0, Math.max(0, order.indexOf(String(key))));
  const previous = parent.items.findLastIndex((pair) => earlier.includes(String(pair.key)));
  const at = order.includes(String(key)) ? previous + 1 : parent.items.length;

  const pair = document.createPair<Scalar>(key, node);
  const displaced = parent.items[at]?.key;
  // A comment at the very top is about the whole, so it stays there.
  if (at === 0 && isScalar(displaced))
    [pair.key.commentBefore, displaced.commentBefore] = [displaced.commentBefore, null];
  parent.items.splice(at, 0, pair);
}
