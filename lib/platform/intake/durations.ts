import { provenMark, readNumber, type DecimalMark } from "./numbers";
import { wordsOf, type Cell } from "./table";

export type TimeUnit = "s" | "ms";

const UNITS = new Map<string, TimeUnit>([
  ...["s", "sec", "secs", "second", "seconds"].map((word) => [word, "s"] as const),
  ...["ms", "msec", "millis", "millisecond", "milliseconds"].map((word) => [word, "ms"] as const),
]);
const CLOCK = /^(?:(?<hours>\d+):(?=[0-5]?\d:))?(?<minutes>\d+):(?<seconds>[0-5]?\d(?:[.,]\d+)?)$/;
const ISO_DURATION = /^PT(?=\d)(?:(?<hours>\d+)H)?(?:(?<minutes>\d+)M)?(?:(?<seconds>\d+(?:[.,]\d+)?)S)?$/i;

export function unitNamed(word: string): TimeUnit | undefined {
  return UNITS.get(word.toLowerCase());
}

/** The unit in a column's name, such as start_ms or "Length (seconds)". */
export function unitOfColumn(name: string): TimeUnit | undefined {
  return wordsOf(name).map(unitNamed).findLast(Boolean);
}

/** Seconds, from 62.5 or "62500 ms" or 1:02.5 or 00:01:02,500 or PT1M2.5S. A bare number is in `unit`. */
export function readSeconds(cell: Cell, unit: TimeUnit, mark: DecimalMark): number | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? inSeconds(cell, unit) : undefined;
  const text = cell.normalize("NFKC").trim();
  const parts = (CLOCK.exec(text) ?? ISO_DURATION.exec(text))?.groups;
  if (parts) {
    const { hours = "0", minutes = "0", seconds = "0" } = parts;
    return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds.replace(",", "."));
  }
  const { amount, ownUnit } = splitUnit(text);
  const value = readNumber(amount, mark);
  return value === undefined ? undefined : inSeconds(value, ownUnit ?? unit);
}

/**
 * The decimal mark of cells that belong together. Where only the reader can know whether "1,250" is a second and a
 * quarter or twenty minutes, that cell is given as `unclear`.
 */
export function decimalMarkOf(cells: Cell[], unit: TimeUnit): DecimalMark | { unclear: Cell } {
  const texts = cells.filter((cell) => typeof cell === "string");
  const amounts = texts.map((text) => splitUnit(text).amount);
  const proven = amounts.map(provenMark).find(Boolean);
  if (proven) return proven;

  const marked = amounts.find((amount) => /^\d+[.,]\d{3}$/.test(amount));
  if (marked === undefined) return ".";
  // As fractions of milliseconds, every time would lie in the first second.
  if (unit === "ms") return marked.includes(",") ? "." : ",";
  if (marked.includes(".")) return ".";
  const hasWholeNumbers = amounts.some((amount) => /^[1-9]\d*$/.test(amount));
  return hasWholeNumbers ? { unclear: texts[amounts.indexOf(marked)] ?? marked } : ",";
}

function splitUnit(text: string): { amount: string; ownUnit?: TimeUnit } {
  const word = /[a-z]{1,12}$/i.exec(text)?.[0] ?? "";
  const ownUnit = unitNamed(word);
  return ownUnit ? { amount: text.slice(0, -word.length).trim(), ownUnit } : { amount: text };
}

function inSeconds(value: number, unit: TimeUnit): number {
  return unit === "ms" ? value / 1000 : value;
}
