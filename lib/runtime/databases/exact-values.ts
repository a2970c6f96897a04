/** A text, or else a number with more digits than a double keeps. */
const TEXT_OR_LONG_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?[\d.]{16,}(?:[eE][+-]?\d+)?)/g;

/** A number where JSON can hold it exactly, and otherwise its text. */
export function exactNumber(text: string): number | string {
  return String(Number(text)) === text && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? Number(text) : text;
}

/** A JSON column, in which no long id or amount is rounded. */
export function exactJson(json: string): unknown {
  return JSON.parse(
    json.replace(TEXT_OR_LONG_NUMBER, (match, digits?: string) =>
      digits ? JSON.stringify(exactNumber(digits)) : match,
    ),
  );
}

/** SQL's way of writing a time, as ISO 8601. It has an offset only if it had one. */
export function isoTime(text: string): string {
  return text.replace(/^(\d{4}-\d\d-\d\d) /, "$1T").replace(/(:\d\d(?:\.\d+)?[+-]\d\d)$/, "$1:00");
}
