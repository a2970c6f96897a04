import { parse as parseLeniently } from "jsonc-parser";
import { MEGABYTE } from "@/lib/platform/http/body";
import { decodeAs, markedEncoding } from "@/lib/platform/intake/encoding";
import type { Reply } from "./transport";

/** Far above what a model is shown, since code may want it all. */
const MOST_BYTES = 4 * MEGABYTE;
const TEXT_TYPES = /^text\/|json|xml|yaml|javascript|x-www-form-urlencoded/i;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export async function readReply(response: Response): Promise<Reply> {
  const { status, headers } = response;
  const { bytes, isWhole } = await readStart(response);
  const type = headers.get("content-type") ?? "";
  if (bytes.length === 0) return { status, headers, body: null };

  const text = decode(bytes, type);
  if (!TEXT_TYPES.test(type) && /[\0\uFFFD]/.test(text.slice(0, 4096))) {
    const size = `${isWhole ? "" : "over "}${bytes.length} bytes`;
    return { status, headers, body: null, note: `The reply is a file (${type || "no type"}, ${size}), and not text.` };
  }
  if (isWhole) return { status, headers, body: jsonOrText(text, type) };

  const note = `The reply was over ${MOST_BYTES / MEGABYTE} MB, and was cut. Ask for less, with a filter or a page.`;
  const body: unknown = /^\s*[[{]/.test(text)
    ? parseLeniently(keepLongIds(text.slice(0, text.lastIndexOf(","))))
    : text;
  return { status, headers, body, note };
}

/** Servers label JSON in many ways, so any text that is a JSON object or list counts as one. */
export function jsonOrText(text: string, type = ""): unknown {
  if (!/json/i.test(type) && !/^\s*[[{]/.test(text)) return text;
  try {
    return JSON.parse(keepLongIds(text));
  } catch {
    return text;
  }
}

/** A whole number too long for a double becomes a text, or it would be rounded to another id. */
function keepLongIds(json: string): string {
  if (!/\d{16}/.test(json)) return json;
  const isTooLong = (token: string) => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  return json.replace(STRING_OR_NUMBER, (token) => (isTooLong(token) ? `"${token}"` : token));
}

async function readStart({ body }: Response): Promise<{ bytes: Buffer; isWhole: boolean }> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= MOST_BYTES;) {
    const { value } = (await reader?.read()) ?? {};
    if (!value) return { bytes: Buffer.concat(chunks), isWhole: true };
    chunks.push(value);
    size += value.length;
  }
  await reader?.cancel();
  return { bytes: Buffer.concat(chunks, MOST_BYTES), isWhole: false };
}

function decode(bytes: Buffer, type: string): string {
  try {
    return decodeAs(markedEncoding(bytes) ?? /charset="?([\w-]+)/i.exec(type)?.[1] ?? "utf-8", bytes);
  } catch {
    // A charset that nobody knows.
    return decodeAs("utf-8", bytes);
  }
}
