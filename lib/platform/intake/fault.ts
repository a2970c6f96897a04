import { Refusal } from "../errors";

const LONGEST_QUOTE = 60;

/** A fault in a user's file, as "calls.csv, line 4: cause". */
export function fileFault(code: string, file: string, line: number | undefined, cause: string): Refusal {
  const place = line === undefined ? file : `${file}, line ${line}`;
  return new Refusal("invalid", code, `${place}: ${cause}`, { file, line });
}

/** A user's value as a message shows it: in quotes, on one line, and short. */
export function quoted(value: string | number): string {
  const text = String(value).replace(/\s+/g, " ");
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text}"`;
}

/** Gives the line, from 1, on which each offset of `text` lies. */
export function lineFinder(text: string): (offset: number) => number {
  let reached = 0;
  let line = 1;
  return (offset) => {
    if (offset < reached) [reached, line] = [0, 1];
    for (; reached < offset; reached++) if (text[reached] === "\n") line++;
    return line;
  };
}
