import { estimateTokens } from "@/lib/models/language/tokens";

/** With its heading, a passage still fits what the embedding model reads. */
const MAX_TOKENS = 220;
const MAX_HEADING_LENGTH = 200;

/** Where a text that is too long may be cut, best first: paragraphs, lines, sentences, words. */
const SEAMS = [/(?<=\n\n)(?!\n)/, /(?<=\n)/, /(?<=[.!?] |[。！？])/, /(?<= )/];
/** The last resort: pieces that fit whatever their script. */
const ANY_RUN = /.{1,150}/gsu;

const HEADING = /^ {0,3}(#{1,6})[ \t]+(\S.*)$/;
const UNDERLINE = /^ {0,3}(={2,}|-{2,})[ \t]*$/;
const FENCE = /^\s*(`{3,}|~{3,})/;
const FRONT_MATTER = /^---\n[\w-]+:.*?\n---\n/s;
const TABLE_HEAD = /^\|.*\n\|[ :|-]+\n/m;

export interface Passage {
  path: string;
  /** The headings above the text, outermost first, joined by " > ". */
  heading: string;
  text: string;
}

/** Cuts a Markdown or plain file into passages of bounded size, none of which crosses a heading. */
export function splitPassages(path: string, text: string): Passage[] {
  const clean = text
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replace(FRONT_MATTER, "");
  return sectionsOf(clean.split("\n")).flatMap(({ heading, lines }) =>
    withTableHeads(bounded(lines.join("\n"), 0))
      .map((piece) => ({ path, heading, text: piece.trim() }))
      .filter((passage) => passage.text),
  );
}

function sectionsOf(lines: string[]): { heading: string; lines: string[] }[] {
  let section = { heading: "", lines: [] as string[] };
  const sections = [section];
  let trail: { level: number; title: string }[] = [];
  let fence: string | undefined;

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const mark = FENCE.exec(line)?.[1];
    if (mark && (!fence || mark.startsWith(fence))) fence = fence ? undefined : mark;
    const found = fence || mark ? undefined : headingAt(lines, index);
    if (!found) {
      section.lines.push(line);
      continue;
    }
    // A heading with nothing under it may itself be the fact, so it is kept as text.
    const last = trail.at(-1);
    if (last && last.level >= found.level && !section.lines.join("").trim()) section.lines.push(last.title);
    if (found.underlined) index++;
    trail = [...trail.filter((outer) => outer.level < found.level), found];
    section = { heading: trail.map((outer) => outer.title).join(" > "), lines: [] };
    sections.push(section);
  }
  if (!section.lines.join("").trim()) section.lines.push(trail.at(-1)?.title ?? "");
  return sections;
}

function headingAt(lines: string[], index: number): { level: number; title: string; underlined: boolean } | undefined {
  const line = lines[index] ?? "";
  if (line.length > MAX_HEADING_LENGTH) return undefined;
  const [, hashes, title] = HEADING.exec(line) ?? [];
  if (hashes && title) return { level: hashes.length, title: title.replace(/\s+#+\s*$/, "").trim(), underlined: false };

  const underline = UNDERLINE.exec(lines[index + 1] ?? "")?.[1];
  const standsAlone = line.trim() && !lines[index - 1]?.trim();
  if (!underline || !standsAlone) return undefined;
  return { level: underline.startsWith("=") ? 1 : 2, title: line.trim(), underlined: true };
}

function bounded(text: string, depth: number): string[] {
  const seam = SEAMS[depth];
  if (estimateTokens(text) <= MAX_TOKENS) return [text];
  if (!seam) return text.match(ANY_RUN) ?? [];

  const pieces: string[] = [];
  let piece = "";
  for (const part of text.split(seam).flatMap((part) => bounded(part, depth + 1))) {
    if (estimateTokens(piece + part) > MAX_TOKENS) {
      pieces.push(piece);
      piece = "";
    }
    piece += part;
  }
  return [...pieces, piece];
}

/** Rows that were cut off from their table get its column names again. */
function withTableHeads(pieces: string[]): string[] {
  let head = "";
  return pieces.map((piece) => {
    const own = TABLE_HEAD.exec(piece);
    const whole = piece.startsWith("|") && own?.index !== 0 ? head + piece : piece;
    if (own && estimateTokens(own[0]) < MAX_TOKENS / 2) head = own[0];
    return whole;
  });
}
