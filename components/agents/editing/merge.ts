import { diffArrays } from "diff";

const MOST_EDITS = 2000;

/** Lines `from` up to `to` of the common text give way to `lines`. */
interface Hunk {
  from: number;
  to: number;
  lines: string[];
}

/** Both people's changes to one text. Where both changed the same lines mine stand, and `overlaps` says so. */
export function mergeTexts(common: string, mine: string, theirs: string): { text: string; overlaps: boolean } {
  const lines = common.split("\n");
  const own = hunksOf(lines, mine);
  const others = hunksOf(lines, theirs).filter((hunk) => !own.some((other) => isSame(hunk, other)));
  const fitting = others.filter((hunk) => !own.some((other) => collide(hunk, other)));

  const lastFirst = [...own, ...fitting].sort((one, other) => other.from - one.from || other.to - one.to);
  const merged = lastFirst.reduce(
    (text, hunk) => [...text.slice(0, hunk.from), ...hunk.lines, ...text.slice(hunk.to)],
    lines,
  );
  return { text: merged.join("\n"), overlaps: fitting.length < others.length };
}

function hunksOf(common: string[], text: string): Hunk[] {
  const runs = diffArrays(common, text.split("\n"), { maxEditLength: MOST_EDITS });
  if (!runs) return [{ from: 0, to: common.length, lines: text.split("\n") }];

  const hunks: Hunk[] = [];
  let at = 0;
  for (const { value, added, removed } of runs) {
    const from = at;
    if (!added) at += value.length;
    if (!added && !removed) continue;
    const last = hunks.at(-1);
    const lines = added ? value : [];
    if (last?.to === from) Object.assign(last, { to: at, lines: [...last.lines, ...lines] });
    else hunks.push({ from, to: at, lines });
  }
  return hunks;
}

/** Lines that both added at one place do not collide: both are kept. */
function collide(one: Hunk, other: Hunk): boolean {
  return one.from < other.to && other.from < one.to;
}

function isSame(one: Hunk, other: Hunk): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
