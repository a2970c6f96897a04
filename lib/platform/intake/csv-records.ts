import { CsvError, parse } from "csv-parse/sync";
import { fileFault } from "./fault";

export interface CsvRecord {
  line: number;
  values: string[];
}

const SEPARATORS = ["\t", ";", ",", "|"];
const SEPARATOR_LINE = /^(\s*)"?sep=(.)"?[,;\t]*(?=\n)/i;
const RECORDS_TO_SAMPLE = 50;

/** The records that are not blank, split by the separator that the file declares or that fits it best. */
export function readRecords(text: string, fileName: string): CsvRecord[] {
  const declared = SEPARATOR_LINE.exec(text)?.[2];
  const body = text.replace(SEPARATOR_LINE, "$1");
  const { records, brokenAt } = split(body, declared ?? likeliestSeparator(body));
  if (brokenAt !== undefined) {
    const cause = 'a quote is opened and never closed. Inside a quoted value, write a quote twice ("").';
    throw fileFault("invalid_csv", fileName, brokenAt, cause);
  }
  return records;
}

/** How many records have each number of values, most usual first. */
export function widthCounts(records: CsvRecord[]): [width: number, count: number][] {
  const counts = new Map<number, number>();
  for (const { values } of records) counts.set(values.length, (counts.get(values.length) ?? 0) + 1);
  return [...counts].sort(([widthA, countA], [widthB, countB]) => countB - countA || widthB - widthA);
}

/** The right separator gives the most records of one width. Among equals, the widest wins. */
function likeliestSeparator(text: string): string {
  const fits = SEPARATORS.map((separator) => {
    const { records } = split(text, separator, RECORDS_TO_SAMPLE);
    const [width, count] = widthCounts(records).find(([width]) => width > 1) ?? [1, 0];
    return { separator, width, count };
  });
  return fits.sort((a, b) => b.count - a.count || b.width - a.width)[0]?.separator ?? ",";
}

function split(text: string, delimiter: string, limit?: number): { records: CsvRecord[]; brokenAt?: number } {
  const records: CsvRecord[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      to: limit,
      on_record(record, { lines }) {
        const values = record.map((value) => value.trim());
        if (values.some(Boolean)) records.push({ line, values });
        line = lines + 1;
        return record;
      },
    });
    return { records };
  } catch (error) {
    if (error instanceof CsvError) return { records, brokenAt: line };
    throw error;
  }
}
