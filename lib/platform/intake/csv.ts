import { readRecords, widthCounts, type CsvRecord } from "./csv-records";
import { fileFault } from "./fault";
import type { Row, Table } from "./table";

const MOST_TITLE_ROWS = 30;
const NUMERIC = /^[-+]?[\d.,: ]*\d$/;

/**
 * Reads separated values, past any title rows. `isExpected` says which names the caller hopes to find, which tells
 * the header from the rows above it. A file with no header gets "Column 1" and so on.
 */
export function readCsv(text: string, fileName: string, isExpected: (name: string) => boolean): Table {
  const records = readRecords(text, fileName);
  const top = records.slice(0, MOST_TITLE_ROWS);
  const named = headerByNames(top, isExpected);
  const first = named ?? firstFullRecord(top);
  if (!first) return { columns: [], rows: [] };

  const hasHeader = named !== undefined || !first.values.some((value) => NUMERIC.test(value));
  const names = distinctNames(first.values.map((value) => (hasHeader ? value : "")));
  const rows = records
    .slice(records.indexOf(first) + (hasHeader ? 1 : 0))
    .map((record) => toRow(record, names, fileName));
  const columns = names.filter((name, index) => first.values[index] || rows.some((row) => row.cells.has(name)));
  return { columns, rows };
}

function headerByNames(records: CsvRecord[], isExpected: (name: string) => boolean): CsvRecord | undefined {
  const scored = records.map((record) => ({ record, known: new Set(record.values.filter(isExpected)).size }));
  return scored.filter(({ known }) => known >= 2).sort((a, b) => b.known - a.known)[0]?.record;
}

/** A spreadsheet pads its title rows to the table's width, so they are told by how little they hold. */
function firstFullRecord(records: CsvRecord[]): CsvRecord | undefined {
  const filled = records.map(({ line, values }) => ({ line, values: values.filter(Boolean) }));
  const [usualWidth] = widthCounts(filled)[0] ?? [0];
  return records[filled.findIndex(({ values }) => values.length >= usualWidth)];
}

function distinctNames(header: string[]): string[] {
  const names = new Set<string>();
  for (const [index, name] of header.entries()) {
    const place = `Column ${index + 1}`;
    names.add(names.has(name || place) ? `${name} (${place})` : name || place);
  }
  return [...names];
}

function toRow({ line, values }: CsvRecord, names: string[], fileName: string): Row {
  if (values.slice(names.length).some(Boolean)) {
    const cause = `there are ${values.length} values for ${names.length} columns. Put quotes around a value that holds the separator.`;
    throw fileFault("invalid_csv", fileName, line, cause);
  }
  return { line, cells: new Map(names.flatMap((name, index) => (values[index] ? [[name, values[index]]] : []))) };
}
