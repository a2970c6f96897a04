/** One way in which a server may read a path. */
export type Reading = (path: string) => string[];

const PLACEHOLDER = /\{[^{}/]*\}|\*/g;
export const ANY_DEPTH = "**";
const FORMAT_SUFFIX = /\.(json|xml|csv|html?|txt|ya?ml|js)$/;
const OPEN_SUFFIX = /(?<=[^/])\.\{[^{}/]*\}(?=\/|$)/g;

export const asWritten: Reading = (path) => path.split("/").filter(Boolean).map(decodeOnce);

const loosely: Reading = (path) => tidy(path.split("/").map(decodeFully));

export const atItsLoosest: Reading = (path) => tidy(decodeFully(path).split(/[/\\]/));

/** Servers differ on case, encodings, `;x` and `.json`. A rule holds if it holds under any of these. */
export const READINGS = [asWritten, loosely, atItsLoosest];

/** A loose reading drops an ending such as `.json` from a path, so there `{id}.{format}` must fit without one too. */
export function patternsOf(target: string, reading: Reading): string[][] {
  const bare = reading === asWritten ? target : target.replace(OPEN_SUFFIX, "");
  return [...new Set([target, bare])].map(reading);
}

export function decodeFully(text: string): string {
  const decoded = decodeOnce(text).normalize("NFKC");
  return decoded === text ? text : decodeFully(decoded);
}

/** In a pattern, `{name}` and `*` stand for one segment or a part of one, and `**` for any number of segments. */
export function fits(pattern: string[], segments: string[]): boolean {
  const [first, ...rest] = pattern;
  if (first === undefined) return segments.length === 0;
  if (first !== ANY_DEPTH) return fitsSegment(first, segments[0]) && fits(rest, segments.slice(1));

  // The earliest place for each run between two `**` leaves the most room, so no other is tried.
  const next = rest.indexOf(ANY_DEPTH);
  if (next < 0) return segments.length >= rest.length && fits(rest, segments.slice(segments.length - rest.length));
  const run = rest.slice(0, next);
  const start = next === 0 ? 0 : segments.findIndex((_, at) => fits(run, segments.slice(at, at + next)));
  return start >= 0 && fits(rest.slice(next), segments.slice(start + next));
}

/** Of two patterns that fit one path, the one whose rank sorts later says more about it. */
export function rankOf(pattern: string[]): string {
  const ranks = pattern.map((segment) => {
    if (segment === ANY_DEPTH) return "0";
    if (isFixed(segment)) return "4";
    return segment.replace(PLACEHOLDER, "") ? "3" : "2";
  });
  return `${ranks.join("")}1`;
}

export function isFixed(segment: string): boolean {
  return segment.search(PLACEHOLDER) < 0;
}

function fitsSegment(pattern: string, segment: string | undefined): boolean {
  if (segment === undefined || isFixed(pattern)) return pattern === segment;
  const [start = "", ...inner] = pattern.split(PLACEHOLDER);
  const end = inner.pop() ?? "";
  let at = start.length;
  for (const part of inner) {
    at = segment.indexOf(part, at) + part.length;
    if (at < part.length) return false;
  }
  return segment.startsWith(start) && segment.endsWith(end) && at <= segment.length - end.length;
}

function tidy(segments: string[]): string[] {
  const bare = segments.map((segment) =>
    segment
      .replace(/[;?#].*/s, "")
      .trim()
      .replace(/\.+$/, "")
      .toLowerCase(),
  );
  return bare.filter(Boolean).map((segment) => segment.replace(FORMAT_SUFFIX, "") || segment);
}

function decodeOnce(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}
