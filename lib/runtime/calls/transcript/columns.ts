import { unitNamed } from "@/lib/platform/intake/durations";
import { fileFault, quoted } from "@/lib/platform/intake/fault";
import { columnNamed, wordsOf, type Table } from "@/lib/platform/intake/table";
import { FIELDS, type Field, type Mapping } from "../schema";
import { recognizeSpeaker } from "./speakers";

export type Columns = Partial<Record<Field, string>>;

/** Usual names, best first, without spacing or units. What a person wrote comes before what a machine heard. */
const USUAL_NAMES: Record<Field, RegExp[]> = {
  speaker: [
    /^speaker$/,
    /^role$|^(speaker|participant)(role|type)$/,
    /^(speaker|participant)(name|label|id|tag)?$/,
    /^(who|party|actor|author|sender|talker|voice|side)$/,
    /^(channel|track)(index|id|label|name|tag)?$/,
  ],
  text: [
    /^(human|manual|corrected|verified|reference)(text|transcript|transcription)$/,
    /^text$/,
    /^(transcript|transcription|utterance|content|message|sentence)(text)?$/,
    /^(dialog|dialogue|speech|caption|phrase|said|words|body)$/,
    /^(alternatives|nbest)0(text|transcript|content|display)$/,
  ],
  start: [
    /^(time)?(start|begin)(time)?$/,
    /^(start|begin)(time)?offset$|^(from|since)start$|^onset$/,
    /^(offsets?|timestamps?)(from|start|0)?$/,
    /^(from|time|timecode|startedat|startsat|starttimestamp)$/,
  ],
  end: [
    /^(time)?(end|stop|finish)(time)?$/,
    /^(end|stop)(time)?offset$/,
    /^(offsets?|timestamps?)(to|end|1)$/,
    /^(to|until|endedat|endsat|endtimestamp)$/,
  ],
  duration: [/^(duration|dur)$/, /^length$/],
};

export function isUsualColumn(name: string): boolean {
  return FIELDS.some((field) => USUAL_NAMES[field].some((pattern) => pattern.test(bareName(name))));
}

/** The columns that the names point to. `duration` is used only where there is no `end`. */
export function recognizeColumns(table: Table): Columns {
  const candidates = (field: Field) =>
    USUAL_NAMES[field].flatMap((pattern) => table.columns.filter((name) => pattern.test(bareName(name))));
  const best = (field: Field) => candidates(field).find((name) => hasValues(table, name)) ?? candidates(field)[0];
  const [end, duration] = [best("end"), best("duration")];
  const usesEnd = end !== undefined && (duration === undefined || hasValues(table, end));
  return {
    speaker: candidates("speaker").find((name) => namesEveryone(table, name)) ?? best("speaker"),
    text: best("text"),
    start: best("start"),
    ...(usesEnd ? { end } : { duration }),
  };
}

/** The user's choices, completed with what is recognised. */
export function chooseColumns(table: Table, mapping: Mapping, fileName: string): Columns {
  if (mapping.end !== undefined && mapping.duration !== undefined) {
    throw fileFault("invalid_mapping", fileName, undefined, "the mapping names both end and duration. Keep one.");
  }
  const columns = recognizeColumns(table);
  if (mapping.end !== undefined) delete columns.duration;
  if (mapping.duration !== undefined) delete columns.end;

  for (const field of FIELDS) {
    const wanted = mapping[field];
    if (wanted === undefined) continue;
    columns[field] = columnNamed(table, wanted);
    if (columns[field] === undefined) {
      const cause = `the mapping takes ${field} from ${quoted(wanted)}, but there is no such column. ${listColumns(table)}`;
      throw fileFault("invalid_mapping", fileName, undefined, cause);
    }
  }
  return columns;
}

export function missingFields({ speaker, text, start, end, duration }: Columns): string[] {
  const needed = { speaker, text, start, "end (or duration)": end ?? duration };
  return Object.entries(needed).flatMap(([field, column]) => (column === undefined ? [field] : []));
}

export function listColumns(table: Table): string {
  return `The columns are ${table.columns.slice(0, 20).map(quoted).join(", ")}.`;
}

function bareName(name: string): string {
  return wordsOf(name)
    .filter((word) => !unitNamed(word) && word !== "in")
    .join("");
}

function hasValues(table: Table, column: string): boolean {
  return table.rows.some((row) => row.cells.has(column));
}

function namesEveryone(table: Table, column: string): boolean {
  return [...new Set(table.rows.map((row) => String(row.cells.get(column) ?? "")))].every(recognizeSpeaker);
}
