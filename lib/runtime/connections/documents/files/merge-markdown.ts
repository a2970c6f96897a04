import { bySlot, PROSE, slotOf, type Lines } from "./lines";

type Sections = Record<string, Lines>;

interface Block {
  /** Absent for what stands before the first heading. */
  heading?: string;
  lines: Lines;
}

export interface Merged {
  text: string;
  /** The keys of what both a person and the document have changed. The person's version stays. */
  kept: string[];
}

/** Brings what changed between `was` and `now` into a text that a person may have edited, line by line. */
export function mergeMarkdown(text: string, wasSections: Sections, nowSections: Sections): Merged {
  const [was, now] = [new Map(Object.entries(wasSections)), new Map(Object.entries(nowSections))];
  const kept: string[] = [];
  const blocks = blocksOf(text).flatMap((block): Block | [] => {
    const key = keyOf(block);
    const [old, fresh] = [was.get(key), now.get(key)];
    if (!old) return block;
    if (!fresh && isSame(block.lines, old)) return [];
    if (!fresh || hasClash(block.lines, old, fresh)) kept.push(key);
    return fresh ? { ...block, lines: mergeLines(block.lines, old, fresh) } : block;
  });

  // A section that was there before and is not now has been deleted on purpose.
  const present = new Set(blocks.map(keyOf));
  const added = [...now]
    .filter(([key]) => !was.has(key) && !present.has(key))
    .map(([key, lines]) => ({ heading: `### ${key}`, lines: [...lines, ""] }));
  const excluded = blocks.findIndex(({ heading }) => /^#+ +Excluded\b/i.test(heading ?? ""));
  const at = excluded < 0 ? blocks.length : excluded;
  const last = blocks[at - 1];
  if (last && added.length > 0 && last.lines.at(-1)?.trim() !== "") last.lines.push("");

  const all = blocks
    .toSpliced(at, 0, ...added)
    .flatMap(({ heading, lines }) => (heading ? [heading, ...lines] : lines));
  const merged = all.join("\n").trim();
  return { text: merged === text.trim() ? text : `${merged}\n`, kept };
}

function mergeLines(ours: Lines, old: Lines, fresh: Lines): Lines {
  const [was, now] = [bySlot(old), bySlot(fresh)];
  const lines = ours.flatMap((line) =>
    was.get(slotOf(line)) === line.trimEnd() ? (now.get(slotOf(line)) ?? []) : line,
  );

  let at = 0;
  for (const [slot, line] of now) {
    const found = lines.findIndex((other) => other.trim() && slotOf(other) === slot);
    if (found >= 0) at = found + 1;
    else if (!was.has(slot)) lines.splice(at++, 0, line);
  }
  return lines;
}

function hasClash(ours: Lines, old: Lines, fresh: Lines): boolean {
  const [was, now] = [bySlot(old), bySlot(fresh)];
  return [...bySlot(ours)].some(([slot, line]) => {
    const versions = new Set([line.trimEnd(), was.get(slot), now.get(slot)]);
    return slot !== PROSE && versions.size === 3;
  });
}

function isSame(ours: Lines, old: Lines): boolean {
  const written = ours.map((line) => line.trimEnd()).filter(Boolean);
  return written.every((line) => old.includes(line));
}

function blocksOf(text: string): Block[] {
  const blocks: Block[] = [{ lines: [] }];
  let isInFence = false;
  for (const line of text.split("\n")) {
    if (line.startsWith("```")) isInFence = !isInFence;
    if (!isInFence && /^#{1,3} /.test(line)) blocks.push({ heading: line, lines: [] });
    else blocks.at(-1)?.lines.push(line);
  }
  return blocks;
}

/** Formatters put a backslash before an underscore, and people put a path in backticks. */
function keyOf({ heading = "" }: Block): string {
  return heading.replace(/^#+|[`\\]/g, "").trim();
}
