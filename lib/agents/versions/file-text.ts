import { decodeAs } from "@/lib/platform/intake/encoding";
import { fileFault } from "@/lib/platform/intake/fault";
import { decodeText, normalizeText } from "@/lib/platform/intake/text";

const SAMPLE_LENGTH = 4096;

/** A byte-order mark that was read in the wrong encoding: as one byte to a character, as UTF-8, or back to front. */
const MARK_AS_BYTES = /^(ÿþ|þÿ|ï»¿)/;
const MARK_AS_UTF8 = "\uFFFD\uFFFD";
const MARK_SWAPPED = "\uFFFE";

const WINDOWS_1252 = decodeAs(
  "windows-1252",
  Uint8Array.from({ length: 256 }, (_, byte) => byte),
);

/** The text of a file that came as bytes. */
export function textOfBytes(path: string, bytes: Uint8Array): string {
  const text = decodeText(bytes, path);
  if (isGarbled(text)) throw fileFault("not_text", path, undefined, "this is binary data, where text was expected.");
  return text;
}

/** The text of a file that a client has decoded. If it chose the wrong encoding, that is undone where it lost nothing. */
export function textOfContent(path: string, content: string): string {
  const hasWrongMark = MARK_AS_BYTES.test(content) || content.startsWith(MARK_AS_UTF8) || content[0] === MARK_SWAPPED;
  if (!hasWrongMark && !isGarbled(content)) return normalizeText(content);

  const bytes = bytesBehind(content);
  if (bytes) return textOfBytes(path, bytes);
  const cause =
    "this is UTF-16 or binary data that was read in another encoding, which lost some of it. " +
    "Send the file's bytes as content_base64, or save it as UTF-8.";
  throw fileFault("not_text", path, undefined, cause);
}

function bytesBehind(content: string): Uint8Array | undefined {
  const wasReadAsUtf8 = content.startsWith(MARK_AS_UTF8);
  const rest = wasReadAsUtf8 ? content.slice(MARK_AS_UTF8.length) : content;
  if (rest.includes("\uFFFD")) return undefined;
  if (wasReadAsUtf8) return Buffer.from(rest);
  if (content[0] === MARK_SWAPPED) return Buffer.from(content, "utf16le");

  const bytes = content.split("").map((sign) => (sign <= "\xff" ? sign.charCodeAt(0) : WINDOWS_1252.indexOf(sign)));
  return bytes.includes(-1) ? undefined : Uint8Array.from(bytes);
}

/** Whether it is so full of NULs, control characters and lost bytes that nobody wrote it this way. */
function isGarbled(text: string): boolean {
  const sample = [...text.slice(0, SAMPLE_LENGTH)];
  const strays = sample.filter((sign) => sign < "\t" || sign === "\uFFFD");
  return strays.length >= Math.max(2, sample.length / 5);
}
