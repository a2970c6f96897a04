import { isRecord } from "@/lib/platform/clean";
import { Refusal } from "@/lib/platform/errors";
import { fieldName, type Problem } from "@/lib/platform/validate";
import type { FileProblem } from "./schema";

const MOST_IN_A_MESSAGE = 5;

/** Refuses files for these problems. The message names the first few, and `details.problems` has them all. */
export function invalidFiles(problems: FileProblem[]): Refusal {
  const { file, line } = problems[0] ?? {};
  const message = problems.slice(0, MOST_IN_A_MESSAGE).map(describeProblem).join(" ");
  return new Refusal("invalid", "invalid_file", message, { file, line, problems });
}

export function fieldProblem(file: string, line: number | undefined, { path, message }: Problem): FileProblem {
  return { file, line, message: `${fieldName(path) || "the file"}: ${message}.` };
}

function describeProblem({ file, line, message }: FileProblem): string {
  return `${placeOf(file, line)}${message}`;
}

/** What `parse` finds wrong with a file. Empty if it reads. */
export function problemsOf(file: string, parse: () => unknown): FileProblem[] {
  try {
    parse();
    return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const details = isRecord(error.details) ? error.details : {};
    if (details.problems) return details.problems as FileProblem[];
    const line = typeof details.line === "number" ? details.line : undefined;
    return [{ file, line, message: error.message.replace(placeOf(file, line), "") }];
  }
}

function placeOf(file: string, line: number | undefined): string {
  return line === undefined ? `${file}: ` : `${file}, line ${line}: `;
}
