import { createScanner, findNodeAtLocation, parseTree, type Node } from "jsonc-parser";

// jsonc-parser's own `modify` reformats the lines around an edit, and drops a comment beside a removed property.

export type Path = (string | number)[];

/** The same JSON with one value set, and the objects on the way made. All else stays as it was written. */
export function withValue(text: string, path: Path, value: unknown): string {
  const node = nodeAt(text, path);
  if (node) return spliced(text, node.offset, endOf(node), printed(text, value, indentAt(text, node.offset)));

  const [parentPath, key] = [path.slice(0, -1), String(path.at(-1))];
  const parent = nodeAt(text, parentPath);
  return parent?.type === "object"
    ? withProperty(text, parent, key, value)
    : withValue(text, parentPath, { [key]: value });
}

/** The same JSON without one property, nor the objects that this leaves empty. */
export function withoutValue(text: string, path: Path): string {
  const property = nodeAt(text, path)?.parent;
  const object = property?.parent;
  if (property?.type !== "property" || !object) return text;

  const shorter = withoutProperty(text, object, property);
  const left = nodeAt(shorter, path.slice(0, -1));
  const isEmpty = left && /^\{\s*\}$/.test(shorter.slice(left.offset, endOf(left)));
  return isEmpty ? withoutValue(shorter, path.slice(0, -1)) : shorter;
}

function withProperty(text: string, object: Node, key: string, value: unknown): string {
  const last = object.children?.at(-1);
  const body = text.slice(object.offset, endOf(object) - 1);
  const outer = indentAt(text, object.offset);
  if (/^\{\s*$/.test(body)) return spliced(text, object.offset, endOf(object), printed(text, { [key]: value }, outer));

  const indent = last && indentAt(text, last.offset) !== outer ? indentAt(text, last.offset) : outer + indentUnit(text);
  const property = body.includes("\n")
    ? `${lineEnd(text)}${indent}${JSON.stringify(key)}: ${printed(text, value, indent)}`
    : ` ${JSON.stringify(key)}: ${JSON.stringify(value)}`;
  const end = object.offset + body.trimEnd().length;
  if (!last) return spliced(text, end, end, property);
  if (commaAfter(text, last) !== undefined) return spliced(text, end, end, `${property},`);
  return spliced(spliced(text, end, end, property), endOf(last), endOf(last), ",");
}

function withoutProperty(text: string, object: Node, property: Node): string {
  const before = object.children?.findLast(({ offset }) => offset < property.offset);
  const comma = commaAfter(text, property) ?? (before && commaAfter(text, before));
  const bare = comma === undefined ? text : spliced(text, comma, comma + 1, "");
  const start = property.offset - (comma !== undefined && comma < property.offset ? 1 : 0);
  const [head, tail] = [bare.slice(0, start), bare.slice(start + property.length)];
  // The line break before it must stay if more follows on its line, since that break may end a comment.
  const sharesLine = /\n[ \t]*$/.test(head) && !/^[ \t]*\r?\n/.test(tail);
  return sharesLine ? head + tail.trimStart() : head.trimEnd() + tail;
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

function nodeAt(text: string, path: Path): Node | undefined {
  const root = parseTree(text, [], { allowTrailingComma: true });
  return root && findNodeAtLocation(root, path);
}

function printed(text: string, value: unknown, indent: string): string {
  return JSON.stringify(value, null, indentUnit(text)).replaceAll("\n", lineEnd(text) + indent);
}

const endOf = ({ offset, length }: Node): number => offset + length;
const lineEnd = (text: string): string => (text.includes("\r\n") ? "\r\n" : "\n");
const indentUnit = (text: string): string => /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
}

function spliced(text: string, start: number, end: number, inserted: string): string {
  return text.slice(0, start) + inserted + text.slice(end);
}
