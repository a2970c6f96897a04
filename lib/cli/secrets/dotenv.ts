import { fileFault, lineFinder } from "@/lib/platform/intake/fault";

const BLANK_OR_COMMENT = /[^\S\n]*(?:#.*)?(?:\n|$)/y;
const NAME = /[^\S\n]*(?:export[^\S\n]+)?([A-Za-z_][\w.-]*)[^\S\n]*=/y;
const QUOTE_AHEAD = /[^\S\n]*(?=["'`])/y;
const QUOTED = /"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`/sy;
const REST_OF_LINE = /[^\n]*\n?/y;
const CURLY_QUOTES = "this value is in curly quotes, as a word processor writes them. Use straight ones.";
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\" };

export interface Assignment {
  name: string;
  value: string;
  line: number;
}

/**
 * The assignments of a .env file, in order. Nothing is expanded.
 * Common readers skip a line that they cannot read; this names it, but never quotes it, since it may be a secret.
 */
export function parseDotenv(path: string, text: string): Assignment[] {
  const lineAt = lineFinder(text);
  const assignments: Assignment[] = [];
  let offset = 0;

  const fault = (cause: string) => fileFault("invalid_file", path, lineAt(offset), cause);
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (match) offset = pattern.lastIndex;
    return match;
  }

  function bareValue(): string {
    const [rest = ""] = take(REST_OF_LINE) ?? [];
    if (/^\s*[“”‘’„]/.test(rest)) throw fileFault("invalid_file", path, lineAt(offset - 1), CURLY_QUOTES);
    return rest.replace(/\s#.*/, "").trim();
  }

  function quotedValue(name: string): string {
    const [whole, double, single, backtick] = take(QUOTED) ?? [];
    if (!whole) throw fault(`the quote that opens the value of ${name} is never closed.`);
    if (!take(BLANK_OR_COMMENT)) throw fault(`there is more after the quote that closes the value of ${name}.`);
    return double?.replace(/\\(.)/g, (escape, letter: string) => ESCAPES[letter] ?? escape) ?? single ?? backtick ?? "";
  }

  while (offset < text.length) {
    if (take(BLANK_OR_COMMENT)) continue;
    const line = lineAt(offset);
    const name = take(NAME)?.[1];
    if (!name) throw fault("this line is not NAME=value. Put a value of several lines in quotes.");
    assignments.push({ name, value: take(QUOTE_AHEAD) ? quotedValue(name) : bareValue(), line });
  }
  return assignments;
}
