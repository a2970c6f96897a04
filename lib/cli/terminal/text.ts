import { stripVTControlCharacters, styleText } from "node:util";

type Style = "bold" | "dim" | "red" | "green" | "yellow" | "cyan";

/** What can be printed. Colour is held apart from the words, so that no word can carry a control sequence. */
export type Text = string | number | false | null | undefined | Text[] | { style: Style; text: Text };

const styled =
  (style: Style) =>
  (...text: Text[]): Text => ({ style, text });

export const bold = styled("bold");
export const dim = styled("dim");
export const red = styled("red");
export const green = styled("green");
export const yellow = styled("yellow");
export const cyan = styled("cyan");

export const DONE = green("✓ ");
export const NONE = dim("-");

/** Control characters but for tab and newline, and the marks that reorder a line. */
export const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u202A-\u202E\u2066-\u2069]/gu;

export function render(text: Text, colour: boolean): string {
  if (Array.isArray(text)) return text.map((part) => render(part, colour)).join("");
  if (text === false || text == null) return "";
  if (typeof text !== "object") return stripVTControlCharacters(String(text)).replace(UNPRINTABLE, "");
  const inner = render(text.text, colour);
  return colour ? styleText(text.style, inner, { validateStream: false }) : inner;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Free text on one line, short enough for a table. */
export function excerpt(text: string, length = 60): string {
  const letters = [...text.replace(/\s+/g, " ").trim()];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : letters.join("");
}

/** As "2026-03-01 14:05", in this machine's time zone. */
export function localTime(time: string): string {
  return new Date(time).toLocaleString("sv-SE", { dateStyle: "short", timeStyle: "short" });
}

/** A command that can be pasted into a shell, whatever its words hold. */
export function commandLine(...words: (string | number)[]): string {
  const quote = (word: string) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);
  return ["switchboard", ...words.map(String).map(quote)].join(" ");
}
