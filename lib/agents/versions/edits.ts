import { checkPath, pathFault } from "../files/paths";
import { textOfBytes, textOfContent } from "./file-text";
import type { FileEdit } from "./schema";

/** The new text of each file that an edit touches, by path. Null deletes the file. */
export type Edits = ReadonlyMap<string, string | null>;

/** Files as a request gives them, with their paths checked and their texts made clean. */
export function readEdits(given: FileEdit[]): Edits {
  const edits = new Map<string, string | null>();
  for (const file of given) {
    checkPath(file.path);
    if (edits.has(file.path)) throw pathFault(file.path, "the request gives it twice");
    edits.set(file.path, textOf(file));
  }
  return edits;
}

export function writtenBy(edits: Edits): Map<string, string> {
  return new Map([...edits].filter((edit): edit is [string, string] => edit[1] !== null));
}

function textOf({ path, content, content_base64 }: FileEdit): string | null {
  if (content_base64 !== undefined) return textOfBytes(path, Buffer.from(content_base64, "base64"));
  return typeof content === "string" ? textOfContent(path, content) : null;
}
