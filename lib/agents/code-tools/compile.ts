import { isOutOfTime, withinTime } from "@/lib/platform/within-time";
import { problemsOf } from "../files/problems";
import type { FileProblem, Files } from "../files/schema";
import { TOOL_SCRIPT_PATHS } from "./layout";
import { compileScript, loadCompiler } from "./script";

/** All that compiling may take of the event loop. Some short texts would take the compiler for ever. */
export const BRIEFLY_MS = 100;

export interface Compiled {
  scripts: Map<string, string>;
  problems: FileProblem[];
  /** The file at which time ran out. */
  stuckAt?: string;
}

/**
 * The syntax errors that a brief look finds. Any other shows at the tool's first call.
 * How far it gets varies, so only a save asks: what was saved must always open.
 */
export function scriptProblems(files: Files): FileProblem[] {
  return compileAll(files, BRIEFLY_MS).problems;
}

/** Compiles the scripts among some files. The limit is on the processor's time, so a busy machine gets as far. */
export function compileAll(files: Files, limitMs: number): Compiled {
  const pending = new Map([...files].filter(([path]) => TOOL_SCRIPT_PATHS.test(path)));
  const compiled: Compiled = { scripts: new Map(), problems: [] };
  if (pending.size === 0) return compiled;

  function compilePending(): void {
    for (const [path, text] of pending) {
      compiled.problems.push(...problemsOf(path, () => compiled.scripts.set(path, compileScript(path, text).code)));
      pending.delete(path);
    }
  }

  loadCompiler();
  const before = process.cpuUsage();
  while (pending.size > 0 && process.cpuUsage(before).user / 1000 < limitMs) {
    try {
      withinTime(limitMs, compilePending);
    } catch (error) {
      if (!isOutOfTime(error)) throw error;
    }
  }
  return { ...compiled, stuckAt: [...pending.keys()][0] };
}
