import { structuredPatch } from "diff";
import type { Files } from "@/lib/agents/files/schema";
import type { FileChange } from "@/lib/agents/versions/schema";
import type { Printer } from "../terminal/printer";
import { bold, cyan, dim, green, red, yellow, type Text } from "../terminal/text";

const COLOURS = { added: green, edited: yellow, deleted: red };
const PATIENCE_MS = 2000;

export function listChanges(out: Printer, changes: FileChange[]): void {
  out.list(changes.map(({ path, change }) => [COLOURS[change](change), path]));
}

/** The changed lines of each file, as a unified diff. */
export function showDiffs(out: Printer, changes: FileChange[], before: Files, after: Files): void {
  for (const { path } of changes) {
    const texts = [before.get(path) ?? "", after.get(path) ?? ""] as const;
    const patch = structuredPatch(path, path, ...texts, "", "", { context: 2, timeout: PATIENCE_MS });
    out.line("\n", bold(path));
    if (!patch) out.line(dim("Too much has changed to show."));
    for (const { oldStart, oldLines, newStart, newLines, lines } of patch?.hunks ?? []) {
      out.line(cyan(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`));
      for (const line of lines) out.line(painted(line));
    }
  }
}

function painted(line: string): Text {
  if (line.startsWith("+")) return green(line);
  return line.startsWith("-") ? red(line) : line;
}
