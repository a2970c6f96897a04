import { termsOf } from "@/lib/models/terms";
import { cleanText, startOf } from "@/lib/platform/clean";

const MOST_READ = 4000;
const MOST_OPTIONS = 20;
const LONGEST_NAME = 200;
const HTML_TAG = /<\/?(?:a|b|br|code|div|em|h\d|i|li|ol|p|pre|span|strong|ul)\b[^<>]*>/gi;

/** A stranger's text as one plain line, cut at the end of a sentence where that can be done. */
export function proseOf(text: unknown, length = 160): string {
  if (typeof text !== "string") return "";
  const plain = oneLine(startOf(text, MOST_READ).replace(HTML_TAG, " "))
    .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, "$1")
    .replace(/^[\s#>*-]+|\*\*/g, "");
  if (plain.length <= length) return plain;
  const start = startOf(plain, length);
  return /^.{20,}[.!?](?= )/.exec(start)?.[0] ?? `${start.replace(/ \S*$/, "")}…`;
}

/** A name or a value from a document, made fit to stand inside a line. */
export function literalOf(value: unknown): string {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  return startOf(oneLine(text ?? "").replaceAll("`", "'"), LONGEST_NAME) || '""';
}

export function optionsOf(values: unknown[]): string {
  const shown = values.slice(0, MOST_OPTIONS).map(literalOf).join(" | ");
  return values.length > MOST_OPTIONS ? `${shown} | …` : shown;
}

/** A short title and a longer text, without saying anything twice. */
export function summaryFrom(title: unknown, text: unknown): string {
  const [short, long] = [proseOf(title), proseOf(text, 240)];
  const bare = (sentence: string) => sentence.toLowerCase().replace(/\P{L}+$/u, "");
  if (!short || bare(long).startsWith(bare(short))) return long;
  const said = termsOf(short);
  if (termsOf(long).every((term) => said.includes(term))) return short;
  return `${/[.!?…]$/.test(short) ? short : `${short}.`} ${long}`;
}

/** "a, b, c and 4 more". */
export function someOf(names: string[], most = 3): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** The model's instructions mark their parts with tags, which no document may close. */
function oneLine(text: string): string {
  return cleanText(text)
    .replace(/<(?=\/|connection\b)/gi, "‹")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}
