import { fileFault, quoted } from "@/lib/platform/intake/fault";
import type { Row } from "@/lib/platform/intake/table";
import { roundSeconds } from "@/lib/platform/seconds";
import type { Mapping, Speaker, Utterance } from "../schema";
import { checkShape, checkTimes } from "./checks";
import { chooseColumns, type Columns } from "./columns";
import { openTranscript, type OpenTranscript, type TranscriptFile } from "./open";
import { speakerFinder } from "./speakers";
import { isInstant, spanReader } from "./times";

export interface Transcript {
  /** In the order in which they start. */
  utterances: (Utterance & { line: number })[];
  /** Where the times were dates: the first of them, from which `utterances` count, in ms since 1970. */
  datedFrom?: number;
}

/** One utterance for each row, or a refusal that names the line and the cause. */
export function readTranscript(file: TranscriptFile, mapping: Mapping = {}): Transcript {
  const open = openTranscript(file, mapping);
  return interpret(open, chooseColumns(open.table, mapping, file.name), mapping, file.name);
}

export function interpret(open: OpenTranscript, columns: Columns, mapping: Mapping, fileName: string): Transcript {
  checkShape(open, columns, fileName);
  const spoken = spokenRows(open.table.rows, columns, mapping, fileName);
  const spanOf = spanReader(spoken, columns, mapping, fileName);
  const timed = spoken
    .map((row) => ({ line: row.line, speaker: row.speaker, text: textIn(row, columns.text), ...spanOf(row) }))
    .sort((a, b) => a.start - b.start);

  const first = timed[0]?.start ?? 0;
  const origin = isInstant(first) ? first : 0;
  const utterances = timed.map((row) => ({
    ...row,
    start: roundSeconds(row.start - origin),
    end: roundSeconds(row.end - origin),
  }));
  checkTimes(utterances, columns, mapping, fileName);
  return { utterances, datedFrom: origin ? Math.round(origin * 1000) : undefined };
}

export function textIn(row: Row, column: string | undefined): string {
  return column === undefined ? "" : String(row.cells.get(column) ?? "");
}

function spokenRows(rows: Row[], columns: Columns, mapping: Mapping, fileName: string): (Row & { speaker: Speaker })[] {
  const whoIs = speakerFinder(mapping.speakers);
  const named = rows.map((row) => ({ ...row, speaker: whoIs(textIn(row, columns.speaker)) }));

  const unknown = named.filter((row) => row.speaker === undefined);
  if (unknown[0]) {
    const names = [...new Set(unknown.map((row) => textIn(row, columns.speaker)))].slice(0, 8);
    const who = names.map((name) => (name ? quoted(name) : "a row with no speaker")).join(", ");
    const cause = `it is not known who is the caller, the agent or an operator among: ${who}. Map each of these speakers.`;
    throw fileFault("unknown_speaker", fileName, unknown[0].line, cause);
  }

  const spoken = named.flatMap(({ speaker, ...row }) => (speaker && speaker !== "skip" ? [{ ...row, speaker }] : []));
  if (spoken.length === 0) throw fileFault("empty_transcript", fileName, undefined, "the mapping skips every row.");
  return spoken;
}
