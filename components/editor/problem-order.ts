import type { FileProblem } from "@/lib/agents/files/schema";

/** As they stand in the files. One with no line is about its whole file, and comes first. */
export function inReadingOrder(problems: FileProblem[]): FileProblem[] {
  return problems.toSorted((a, b) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0));
}
