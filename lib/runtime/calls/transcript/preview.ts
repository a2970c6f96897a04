import { Refusal } from "@/lib/platform/errors";
import type { Row } from "@/lib/platform/intake/table";
import { roundSeconds } from "@/lib/platform/seconds";
import type { Mapping, TranscriptPreview } from "../schema";
import { chooseColumns, type Columns } from "./columns";
import { openTranscript, type TranscriptFile } from "./open";
import { interpret, textIn } from "./read";
import { speakerFinder, speakerKey } from "./speakers";
import { spanReader } from "./times";

const ROWS_SHOWN = 5;
const MOST_SPEAKERS = 50;
const MOST_COLUMNS = 200;
const EXAMPLE_LENGTH = 80;

/** How a transcript would be read. Only a file with no readable rows at all is refused; other faults are reported. */
export function previewTranscript(file: TranscriptFile, mapping: Mapping = {}): TranscriptPreview {
  const open = openTranscript(file, mapping);
  const { rows } = open.table;
  const columns = chooseColumns(open.table, mapping, file.name);
  const read = attempt(() => interpret(open, columns, mapping, file.name));
  const spanOf = spanReader(rows, columns, mapping, file.name);

  return {
    format: open.format,
    lists: open.lists?.all ?? [],
    columns: open.table.columns.slice(0, MOST_COLUMNS).map((name) => ({ name, example: exampleOf(rows, name) })),
    mapping: { ...mapping, ...columns, list: open.lists?.chosen || undefined },
    speakers: speakersIn(rows, columns, mapping),
    row_count: rows.length,
    rows: rows.slice(0, ROWS_SHOWN).map((row) => {
      const span = attempt(() => spanOf(row));
      const origin = read instanceof Refusal ? 0 : (read.datedFrom ?? 0) / 1000;
      return {
        line: row.line,
        speaker: textIn(row, columns.speaker),
        text: textIn(row, columns.text),
        start: span instanceof Refusal ? null : roundSeconds(span.start - origin),
        end: span instanceof Refusal ? null : roundSeconds(span.end - origin),
      };
    }),
    duration_seconds: read instanceof Refusal ? null : Math.max(...read.utterances.map((row) => row.end)),
    problem: read instanceof Refusal ? { code: read.code, message: read.message } : null,
  };
}

function speakersIn(rows: Row[], columns: Columns, mapping: Mapping): TranscriptPreview["speakers"] {
  if (columns.speaker === undefined) return [];
  const whoIs = speakerFinder(mapping.speakers);
  const speakers = new Map<string, TranscriptPreview["speakers"][number]>();
  for (const row of rows) {
    const name = textIn(row, columns.speaker);
    const speaker = speakers.get(speakerKey(name)) ?? { name, rows: 0, example: "", is: whoIs(name) ?? null };
    speaker.rows++;
    speaker.example ||= exampleOf([row], columns.text);
    speakers.set(speakerKey(name), speaker);
  }
  return [...speakers.values()].slice(0, MOST_SPEAKERS);
}

function exampleOf(rows: Row[], column: string | undefined): string {
  const row = rows.find((row) => textIn(row, column));
  return row ? textIn(row, column).slice(0, EXAMPLE_LENGTH).toWellFormed() : "";
}

function attempt<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
