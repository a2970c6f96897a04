import { fileFault, quoted } from "@/lib/platform/intake/fault";
import type { Cell, Row, Table } from "@/lib/platform/intake/table";
import { voicesIn } from "./voices";

const TIMING = /^(\S+?)\s*-->\s*(\S+)/;
const NOT_A_CUE = /^(WEBVTT|NOTE|STYLE|REGION)(\s|$)/;

interface Cue {
  line: number;
  start: string;
  end: string;
  lines: string[];
}

export function looksLikeSubtitles(text: string): boolean {
  return /^\s*WEBVTT|^\s*(\d+\s+)?[\d:.,]+ *-->/.test(text);
}

/** WebVTT or SRT as rows of speaker, text, start and end. A cue that names nobody goes on with the speaker before. */
export function readSubtitles(text: string, fileName: string): Table {
  const hasVoiceTags = /<v[ .]/.test(text);
  const rows: Row[] = [];
  let speaker = "";
  for (const { line, start, end, lines } of cuesIn(text, fileName)) {
    for (const voice of voicesIn(lines, hasVoiceTags)) {
      speaker = voice.name ?? speaker;
      const cells: [string, Cell][] = Object.entries({ speaker, text: voice.text, start, end });
      rows.push({ line, cells: new Map(cells.filter(([, value]) => value !== "")) });
    }
  }
  return { columns: ["speaker", "text", "start", "end"], rows };
}

/** Cues are found by their timing lines, since real files lack blank lines between cues or have them within. */
function cuesIn(text: string, fileName: string): Cue[] {
  const lines = text.split("\n").map((line) => line.trim());
  const cues: Cue[] = [];
  let inComment = false;
  for (const [index, line] of lines.entries()) {
    const opensBlock = !lines[index - 1];
    const [, start, end] = TIMING.exec(line) ?? [];
    if (opensBlock) inComment = NOT_A_CUE.test(line);

    if (start && end && isTiming(line)) {
      cues.push({ line: index + 1, start, end, lines: [] });
      inComment = false;
    } else if (!inComment && /^\d+:\d\d\S*\s*[-–—>]+(\s*\d+:\d\d|$)|^\d+:\d\d\S*\s*-->/.test(line)) {
      const cause = `${quoted(line)} is not a cue's timing. Write it as 00:00:01.000 --> 00:00:02.500.`;
      throw fileFault("invalid_time", fileName, index + 1, cause);
    } else if (line && !inComment && !isIdentifier(lines, index)) {
      cues.at(-1)?.lines.push(line);
    }
  }
  return cues;
}

function isTiming(line = ""): boolean {
  return /^\d/.test(line) && TIMING.test(line);
}

function isIdentifier(lines: string[], index: number): boolean {
  if (!isTiming(lines[index + 1])) return false;
  return !lines[index - 1] || (/^\d+$/.test(lines[index] ?? "") && !isTiming(lines[index - 1]));
}
