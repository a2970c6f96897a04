import { isUtf8 } from "node:buffer";
import { fileFault, lineFinder } from "./fault";
import { binaryKindOf } from "./file-kind";

const SAMPLE_BYTES = 4096;

/** What other code pages, and UTF-8 with a stray byte, look like when they are read as Windows-1252. */
const NOT_WESTERN = [
  /[\x80-\x9fýþðÝÞÐ¤¦¨¬¯¸ƒˆ˜‡‰]/u, // unassigned, or hardly ever written
  /[À-ÿ][^ -~\s]{3}|(?<!\p{L})[À-ÿ]{2,}(?!\p{L})/u, // words with no plain letter
  /\p{L}[€£¥¢§©¶±¹¼½¾¿¡÷†‹]|\p{L}[²³°×®™º]\p{L}|[³¹£¥¾][À-ÿ]/u, // symbols inside words
  /ì\p{L}|õ(?!e)/u, // Czech ě and Hungarian ő
];

/** The encoding that a file marks, or that its bytes leave no doubt of. Any other is refused, never guessed. */
export function detectEncoding(bytes: Uint8Array, fileName: string): string {
  const marked = markedEncoding(bytes);
  if (marked) return marked;

  const kind = binaryKindOf(bytes);
  if (kind) throw fileFault("not_text", fileName, undefined, `this is ${kind}, where text was expected.`);
  const wide = unmarkedUtf16(bytes);
  if (wide) return wide;
  if (isUtf8(bytes)) return "utf-8";
  if (isBinary(bytes))
    throw fileFault("not_text", fileName, undefined, "this is binary data, where text was expected.");
  const western = decodeAs("windows-1252", bytes);
  if (!NOT_WESTERN.some((sign) => sign.test(western))) return "windows-1252";

  const cause = "the text is not UTF-8, and its bytes do not tell which code page it is in. Save it as UTF-8.";
  throw fileFault("unknown_encoding", fileName, firstUnreadableLine("utf-8", bytes), cause);
}

export function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return undefined;
}

export function decodeAs(encoding: string, bytes: Uint8Array, { fatal = false } = {}): string {
  // In two steps, because in one Node 20 reads Windows-1252 as Latin-1 and loses € and curly quotes.
  const decoder = new TextDecoder(encoding, { fatal });
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function firstUnreadableLine(encoding: string, bytes: Uint8Array): number {
  const text = decodeAs(encoding, bytes).replace(/\r\n?/g, "\n");
  return lineFinder(text)(text.indexOf("\uFFFD"));
}

/** In UTF-16 every space, digit and line end has a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (side: number) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (bytes.length % 2 === 1 || Math.max(even, odd) < Math.max(2, sample.length / 20)) return undefined;
  if (odd > even * 8) return "utf-16le";
  return even > odd * 8 ? "utf-16be" : undefined;
}

function isBinary(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 27));
  return controls.length > sample.length / 50;
}
