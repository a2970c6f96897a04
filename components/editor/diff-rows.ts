import { diffArrays, diffWordsWithSpace } from "diff";

/** Beyond this many edits a closer look takes seconds, and the whole is shown as replaced. */
const MOST_EDITS = 2000;
const MOST_WORD_EDITS = 40;
const CONTEXT = 3;

export interface Piece {
  text: string;
  isChanged: boolean;
}

export interface DiffRow {
  kind: "same" | "removed" | "added";
  before?: number;
  after?: number;
  pieces: Piece[];
}

/** Rows that are shown, or a run of unchanged ones that may be folded away. */
export interface Stretch {
  isQuiet: boolean;
  rows: DiffRow[];
}

export function diffRows(before: string, after: string): DiffRow[] {
  const [old, now] = [linesOf(before), linesOf(after)];
  const runs = diffArrays(old, now, { maxEditLength: MOST_EDITS }) ?? [
    { value: old, removed: true, added: false },
    { value: now, removed: false, added: true },
  ];
  const line = { before: 0, after: 0 };

  return runs.flatMap(({ value, added, removed }, index) => {
    const other = runs[removed ? index + 1 : index - 1];
    const counterparts = (removed ? other?.added : other?.removed) ? (other?.value ?? []) : [];
    return value.map((text, offset): DiffRow => {
      if (removed) return { kind: "removed", before: ++line.before, pieces: piecesOf(text, counterparts[offset]) };
      if (added) return { kind: "added", after: ++line.after, pieces: piecesOf(text, counterparts[offset]) };
      return { kind: "same", before: ++line.before, after: ++line.after, pieces: piecesOf(text) };
    });
  });
}

export function stretchesOf(rows: DiffRow[]): Stretch[] {
  const stretches: Stretch[] = [];
  rows.forEach((row, index) => {
    const isQuiet = rows.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).every(({ kind }) => kind === "same");
    const last = stretches.at(-1);
    if (last?.isQuiet === isQuiet) last.rows.push(row);
    else stretches.push({ isQuiet, rows: [row] });
  });
  return stretches;
}

function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

/** Marks the words that a line's counterpart lacks, if the two are alike enough for that to help. */
function piecesOf(text: string, counterpart?: string): Piece[] {
  const words = counterpart ? diffWordsWithSpace(counterpart, text, { maxEditLength: MOST_WORD_EDITS }) : undefined;
  const pieces = words
    ?.filter(({ removed }) => !removed)
    .map(({ value, added }) => ({ text: value, isChanged: added }));
  const shared = pieces?.reduce((total, piece) => total + (piece.isChanged ? 0 : piece.text.trim().length), 0) ?? 0;
  const shorter = Math.min(text.length, counterpart?.length ?? 0);
  return pieces && shared > shorter / 3 ? pieces : [{ text, isChanged: false }];
}
