import { unitOfColumn } from "@/lib/platform/intake/durations";
import { fileFault, quoted } from "@/lib/platform/intake/fault";
import { wordsOf } from "@/lib/platform/intake/table";
import type { Mapping } from "../schema";
import { listColumns, missingFields, type Columns } from "./columns";
import type { OpenTranscript } from "./open";
import type { Span } from "./times";

const MAX_ROWS = 20_000;
const LONGEST_CALL_SECONDS = 24 * 3600;
const LONGEST_USUAL_SECONDS = 200;
const CALL_ID = /^(call|conversation|recording|session)(id|sid|uuid)$/;

/** Refuses a table that is not plainly the rows of one call. */
export function checkShape({ table, lists }: OpenTranscript, columns: Columns, fileName: string): void {
  const fault = (code: string, cause: string) => fileFault(code, fileName, undefined, cause);
  if (table.rows.length === 0) {
    throw fault(
      "empty_transcript",
      "there are no rows. A transcript is JSON, JSON Lines, CSV, WebVTT or SRT, with a row for each thing said.",
    );
  }
  const missing = missingFields(columns);
  if (missing.length > 0) {
    throw fault(
      "unmapped_columns",
      `no column is recognised as ${missing.join(", ")}. ${listColumns(table)} Map the ones to use.`,
    );
  }
  if (lists?.rivals.length) {
    const paths = [lists.chosen, ...lists.rivals].map(quoted).join(" or ");
    throw fault("ambiguous_list", `the rows could be those of ${paths}. Choose the list in the mapping.`);
  }
  if (table.rows.length > MAX_ROWS) {
    throw fault("too_many_rows", `there are ${table.rows.length} rows, and a call holds at most ${MAX_ROWS}.`);
  }
  for (const column of table.columns.filter((name) => CALL_ID.test(wordsOf(name).join("")))) {
    const calls = new Set(table.rows.flatMap((row) => row.cells.get(column) ?? [])).size;
    if (calls > 1)
      throw fault("several_calls", `${quoted(column)} names ${calls} calls. Import one call from each file.`);
  }
}

/** Refuses times that can be read but cannot be meant. */
export function checkTimes(
  rows: (Span & { line: number })[],
  columns: Columns,
  mapping: Mapping,
  fileName: string,
): void {
  const lengths = rows.map(({ start, end }) => end - start);
  const steps = rows.slice(1).map(({ start }, index) => start - (rows[index]?.start ?? 0));
  const isInDoubt = (column = "", spans: number[]) =>
    !(mapping.unit ?? unitOfColumn(column)) &&
    spans.filter((span) => span > LONGEST_USUAL_SECONDS).length > spans.length / 2;

  if (isInDoubt(columns.end ?? columns.duration, lengths) || (steps.length > 2 && isInDoubt(columns.start, steps))) {
    const cause = `read as seconds, most rows would last or lie apart for over ${LONGEST_USUAL_SECONDS} s, so the times may be milliseconds. Set the unit in the mapping.`;
    throw fileFault("ambiguous_unit", fileName, rows[0]?.line, cause);
  }
  const late = rows.find((row) => row.end > LONGEST_CALL_SECONDS);
  if (late) {
    const cause = `the row ends ${late.end} s into the call, which is more than a day. Check its times and their unit.`;
    throw fileFault("invalid_time", fileName, late.line, cause);
  }
}
