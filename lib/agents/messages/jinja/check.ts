import { isOutOfTime, withinTime } from "@/lib/platform/within-time";
import type { FileProblem } from "../../files/schema";
import { TEMPLATE_FOLDER, type TemplateFile } from "../parse";
import { newEngine } from "./engine";
import { hasCrashed, problemOf } from "./faults";
import { unknownNames } from "./unknown-names";

const TIMEOUT_MS = 1000;

/** The syntax errors of an agent's templates, or else the names that they lack. Nothing is rendered. */
export function syntaxProblems(files: TemplateFile[]): FileProblem[] {
  if (files.length === 0) return [];
  const problems: FileProblem[] = [];
  let engine = newEngine();

  function check(name: string, source: string, place: Omit<FileProblem, "message">): void {
    try {
      engine.addTemplate(name, source);
      engine.removeTemplate(name);
    } catch (error) {
      problems.push(problemOf(error, place));
      if (hasCrashed(error)) engine = newEngine();
    }
  }

  function checkFile({ path: file, source, template }: TemplateFile): void {
    check(file.slice(TEMPLATE_FOLDER.length), source, { file });
    if (!template?.subject) return;
    check("<string>", template.subject, { file, line: template.lines.subject });
    for (const address of template.to) check("<string>", address, { file, line: template.lines.to });
  }

  try {
    withinTime(TIMEOUT_MS, () => {
      files.forEach(checkFile);
      if (problems.length === 0) problems.push(...unknownNames(files));
    });
  } catch (error) {
    // A saved version must open on a busy machine too. What was not checked is found when it is rendered.
    if (!isOutOfTime(error)) throw error;
  }
  return problems;
}
