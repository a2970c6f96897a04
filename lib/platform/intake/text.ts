import { cleanText } from "../clean";
import { codeOf } from "../errors";
import { decodeAs, detectEncoding, firstUnreadableLine, markedEncoding } from "./encoding";
import { fileFault, quoted } from "./fault";

/** A file's text, normalized. `encoding` settles a legacy code page; a byte-order mark overrules it. */
export function decodeText(bytes: Uint8Array, fileName: string, encoding?: string): string {
  const chosen = markedEncoding(bytes) ?? encoding ?? detectEncoding(bytes, fileName);
  try {
    return normalizeText(decodeAs(chosen, bytes, { fatal: true }));
  } catch (error) {
    if (codeOf(error) === "ERR_ENCODING_NOT_SUPPORTED") {
      const cause = `${quoted(chosen)} is not an encoding. Use a name such as utf-8, windows-1251 or shift_jis.`;
      throw fileFault("unknown_encoding", fileName, undefined, cause);
    }
    const cause = `some bytes are not valid ${chosen}. Save the file again as UTF-8.`;
    throw fileFault("unknown_encoding", fileName, firstUnreadableLine(chosen, bytes), cause);
  }
}

/** Drops a byte-order mark, makes every line end \n, and replaces what cannot be stored. */
export function normalizeText(text: string): string {
  return cleanText(text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n"));
}
