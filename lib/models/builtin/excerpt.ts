import { sentencesOf } from "./phrasing";

/** A block up to this long is quoted whole, since its sentences lean on each other. */
const SHORT_BLOCK = 420;
const ROW = /^\s*(?:[-*+•]\s|\d+[.)]\s|\|)/;
const TABLE_RULE = /^\s*\|[ :|-]+$/;

/** A sentence, a list item or a table row, and the block that it stands in. */
export interface Statement {
  text: string;
  block: string;
  /** What to quote if the block is too long. */
  alone: string;
}

export function statementsOf(passage: string): Statement[] {
  // A line that ends in a colon introduces the next block, and stays with it.
  return passage.split(/(?<![:\n])\n{2,}/).flatMap((block) => {
    const lines = block.split("\n");
    return lines.some((line) => ROW.test(line)) ? rowsOf(block, lines) : proseOf(block);
  });
}

export function excerptAround({ block, alone }: Statement): string {
  return block.length <= SHORT_BLOCK ? block : alone;
}

function proseOf(block: string): Statement[] {
  const sentences = sentencesOf(block.replace(/(?<![.!?:])\n/g, " "));
  return sentences.map((text, index) => {
    const leansBack = /^(?:it|its|they|this|that|these|those|then|otherwise|but)\b/i.test(text);
    const start = Math.max(0, leansBack ? index - 1 : index);
    return { text, block, alone: sentences.slice(start, index + 2).join(" ") };
  });
}

function rowsOf(block: string, lines: string[]): Statement[] {
  const rule = lines.findIndex((line) => TABLE_RULE.test(line));
  const headLength = rule >= 0 ? rule + 1 : lines.findIndex((line) => ROW.test(line));
  const head = lines.slice(0, headLength).join("\n");
  const body = lines.slice(headLength).join("\n");
  // Steps make sense only together.
  const numbered = /^\s*\d/.test(body);
  const rows = body
    .split(/\n(?=\S)/)
    .map((row) => ({ text: row, block, alone: numbered ? block : `${head}\n${row}`.trim() }));
  return head ? [{ text: head, block, alone: block }, ...rows] : rows;
}
