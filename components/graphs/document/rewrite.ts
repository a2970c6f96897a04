import type { Document, ToStringOptions } from "yaml";
import { keepLayout } from "./keep-layout";
import { parseYaml, plainValue } from "./read-graph";

export type Edit = (document: Document) => void;

/** The text after an edit, with all that the edit did not touch as it was. Throws if the edit cannot be made. */
export function rewrite(text: string, edit: Edit): string {
  const original = text.replaceAll("\r\n", "\n");
  const document = parseYaml(original);
  const style = styleOf(original);
  const before = document.toString(style);
  edit(document);
  const after = document.toString(style);
  if (after === before) return text;

  // White space has meaning in YAML, so the author's is kept only where the result reads the same.
  const kept = keepLayout(original, before, after);
  const isFaithful = JSON.stringify(plainValue(parseYaml(kept))) === JSON.stringify(plainValue(document));
  const result = isFaithful ? kept : after;
  return text.includes("\r\n") ? result.replaceAll("\n", "\r\n") : result;
}

/** New lines are indented as the list of states is. */
function styleOf(text: string): ToStringOptions {
  const margin = /^states:.*\n(?:\s*(?:#.*)?\n)*?( *)-/m.exec(text)?.[1]?.length ?? 2;
  return { lineWidth: 0, indent: margin || 2, indentSeq: margin > 0 };
}
