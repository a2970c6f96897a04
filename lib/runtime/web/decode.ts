import { isUtf8 } from "node:buffer";
import { cleanText } from "@/lib/platform/clean";
import { decodeAs, markedEncoding } from "@/lib/platform/intake/encoding";

const DECLARED = /(?:<meta[^>]+charset|<\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)/i;
const HEAD_BYTES = 4096;

/** As a browser decides: by the mark, the header, the page's own word, and last by its bytes. */
export function decodePage(bytes: Buffer, contentType: string): string {
  const named = [
    markedEncoding(bytes),
    /charset\s*=\s*"?([\w-]+)/i.exec(contentType)?.[1],
    // A page whose declaration can be read as ASCII is not in UTF-16, whatever it says.
    DECLARED.exec(bytes.toString("latin1", 0, HEAD_BYTES))?.[1]?.replace(/^utf-16.*/i, "utf-8"),
  ];
  const encoding = named.find(isKnown) ?? (isUtf8(withoutLastCharacter(bytes)) ? "utf-8" : "windows-1252");
  return cleanText(decodeAs(encoding, bytes));
}

function isKnown(encoding: string | undefined): boolean {
  try {
    return encoding !== undefined && Boolean(new TextDecoder(encoding));
  } catch {
    return false;
  }
}

/** A page that was cut for its size may end in half of one. */
function withoutLastCharacter(bytes: Buffer): Buffer {
  return bytes.subarray(
    0,
    bytes.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0),
  );
}
