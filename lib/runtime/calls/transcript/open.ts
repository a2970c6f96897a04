import { withoutCodeFence } from "@/lib/platform/intake/code-fence";
import { readCsv } from "@/lib/platform/intake/csv";
import { fileFault, quoted } from "@/lib/platform/intake/fault";
import { readJsonLists, type JsonList } from "@/lib/platform/intake/json";
import type { Table } from "@/lib/platform/intake/table";
import { decodeText } from "@/lib/platform/intake/text";
import type { Mapping, TranscriptPreview } from "../schema";
import { isUsualColumn, missingFields, recognizeColumns } from "./columns";
import { looksLikeSubtitles, readSubtitles } from "./subtitles";

export interface TranscriptFile {
  name: string;
  bytes: Uint8Array;
}

export interface OpenTranscript {
  format: TranscriptPreview["format"];
  table: Table;
  /** In JSON: the list that `table` holds, every list there is, and those that fit as well as the one chosen. */
  lists?: { chosen: string; all: string[]; rivals: string[] };
}

const STARTS_AS_JSON = /^\s*(\{|\[\s*([[\]{"\d/]|$)|\/[/*])/;
const FINER_THAN_SPEECH = /(words?|tokens|items)$/i;

/** Finds the rows of a transcript. The format is told by the content, since names mislead. */
export function openTranscript(file: TranscriptFile, mapping: Mapping): OpenTranscript {
  const text = withoutCodeFence(decodeText(file.bytes, file.name, mapping.encoding));
  if (!text.trim()) throw fileFault("empty_transcript", file.name, undefined, "the file is empty.");

  if (looksLikeSubtitles(text)) {
    return { format: /^\s*WEBVTT/.test(text) ? "vtt" : "srt", table: readSubtitles(text, file.name) };
  }
  if (STARTS_AS_JSON.test(text))
    return { format: "json", ...chooseList(readJsonLists(text, file.name), file, mapping) };
  return { format: "csv", table: readCsv(text, file.name, isUsualColumn) };
}

function chooseList(lists: JsonList[], file: TranscriptFile, mapping: Mapping): Omit<OpenTranscript, "format"> {
  const all = lists.map((list) => list.path);
  const eligible = lists.filter((list) => mapping.list === undefined || list.path === mapping.list);
  if (mapping.list !== undefined && eligible.length === 0) {
    const cause = `there is no list ${quoted(mapping.list)}. The lists are ${all.map(quoted).join(", ")}.`;
    throw fileFault("invalid_mapping", file.name, undefined, cause);
  }

  const ranked = eligible
    .map((list) => ({ list, misfit: misfitOf(list, mapping) }))
    .sort((a, b) => a.misfit - b.misfit);
  const [best, ...others] = ranked;
  if (!best) return { table: { columns: [], rows: [] } };
  const rivals = others.filter(({ misfit }) => misfit === best.misfit).map(({ list }) => list.path);
  return { table: best.list, lists: { chosen: best.list.path, all, rivals } };
}

/** Recognisers list each word beside each utterance, with the same columns. The utterances are what is wanted. */
function misfitOf(list: JsonList, mapping: Mapping): number {
  const mapped = Object.entries(mapping).filter(([, name]) => typeof name === "string" && list.columns.includes(name));
  const missing = missingFields({ ...recognizeColumns(list), ...Object.fromEntries(mapped) });
  return missing.length + (FINER_THAN_SPEECH.test(list.path) ? 0.5 : 0);
}
