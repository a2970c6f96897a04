import { decimalMarkOf, readSeconds, unitOfColumn, type TimeUnit } from "@/lib/platform/intake/durations";
import { fileFault, quoted } from "@/lib/platform/intake/fault";
import type { Cell, Row } from "@/lib/platform/intake/table";
import type { Mapping } from "../schema";
import type { Columns } from "./columns";

export interface Span {
  start: number;
  end: number;
}

const INSTANT = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:?\d\d)$/;
/** As seconds since 1970 this is 2001, and far longer than any call. */
const EARLIEST_INSTANT = 1e9;

/** Whether a time is a date rather than a place in the call. Dates are seconds since 1970. */
export function isInstant(seconds: number): boolean {
  return seconds >= EARLIEST_INSTANT;
}

/** Reads when each row is spoken. Spellings are settled once, from all the rows. */
export function spanReader(rows: Row[], columns: Columns, mapping: Mapping, fileName: string): (row: Row) => Span {
  const names = [columns.start, columns.end ?? columns.duration].filter((name) => name !== undefined);
  const unitOf = (column = ""): TimeUnit => unitOfColumn(column) ?? mapping.unit ?? "s";
  const cells = rows.flatMap((row) => names.flatMap((name) => row.cells.get(name) ?? []));
  const mark = mapping.decimal_mark ?? decimalMarkOf(cells, unitOf(columns.start));

  function secondsIn(row: Row, column = ""): number {
    const cell = row.cells.get(column);
    const fault = (code: string, cause: string) => fileFault(code, fileName, row.line, `${quoted(column)} ${cause}`);
    if (cell === undefined) throw fault("invalid_time", "is empty. Every row needs its times.");
    if (typeof mark === "object" && cell === mark.unclear) {
      throw fault(
        "ambiguous_number",
        `is ${quoted(cell)}, whose comma could mark decimals or thousands. Set the decimal mark in the mapping.`,
      );
    }
    const seconds = instantIn(cell) ?? readSeconds(cell, unitOf(column), typeof mark === "object" ? "." : mark);
    if (seconds === undefined) {
      throw fault(
        "invalid_time",
        `is ${quoted(cell)}, which is not a time. Write seconds (62.5) or a clock time (00:01:02.5).`,
      );
    }
    if (seconds < 0) throw fault("invalid_time", `is ${quoted(cell)}, and a time cannot be negative.`);
    // Dates in milliseconds seldom say so, but as seconds they would lie thousands of years ahead.
    return isInstant(seconds / 1000) ? seconds / 1000 : seconds;
  }

  return (row) => {
    const start = secondsIn(row, columns.start);
    const end = columns.end ? secondsIn(row, columns.end) : start + secondsIn(row, columns.duration);
    if (end < start) {
      const cause = `the row ends (${end} s) before it starts (${start} s). If ${quoted(columns.end ?? "")} is a length, map it as the duration.`;
      throw fileFault("invalid_time", fileName, row.line, cause);
    }
    return { start, end };
  };
}

function instantIn(cell: Cell): number | undefined {
  return (typeof cell === "string" && INSTANT.test(cell) && Date.parse(cell) / 1000) || undefined;
}
