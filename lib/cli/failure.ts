import type { FileProblem } from "@/lib/agents/files/schema";
import { isRecord } from "@/lib/platform/clean";
import { codeOf, messageOf, Refusal, type RefusalKind } from "@/lib/platform/errors";
import type { Cli } from "./cli";
import { bold, plural, red, type Text } from "./terminal/text";

export const EXIT = { ok: 0, failed: 1, usage: 2, conflict: 3, denied: 4, unreachable: 5, interrupted: 130 };

const EXIT_BY_KIND: Partial<Record<RefusalKind, number>> = {
  malformed: EXIT.usage,
  conflict: EXIT.conflict,
  unauthenticated: EXIT.denied,
  forbidden: EXIT.denied,
  unavailable: EXIT.unreachable,
  rate_limited: EXIT.unreachable,
};

export function usageFault(message: string): Refusal {
  return new Refusal("malformed", "usage", message);
}

/** Prints why a command failed, never with a stack, and gives the exit code. */
export function reportFailure({ out, host }: Cli, error: unknown): number {
  if (host.signal.aborted) {
    out.jsonLine({ error: { code: "interrupted", message: "The command was interrupted." } });
    return EXIT.interrupted;
  }
  const refusal = asRefusal(error);
  const { code, message, details } = refusal;
  out.jsonLine({ error: { code, message, details } });
  if (!out.isJson) out.aside(red("Error: "), describeRefusal(refusal));
  return EXIT_BY_KIND[refusal.kind] ?? EXIT.failed;
}

export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return new Refusal("internal", codeOf(error) ? "system_error" : "unexpected_error", messageOf(error));
}

/** A refusal's message. Where it is about files, each problem has a line that editors can jump to. */
export function describeRefusal({ code, message, details }: Refusal): Text {
  if (code !== "invalid_file" || !isRecord(details) || !Array.isArray(details.problems)) return message;
  const problems = details.problems as FileProblem[];
  return [
    `Found ${plural(problems.length, "problem")}.`,
    problems.map(({ file, line, message }) => ["\n  ", bold(line ? `${file}:${line}` : file), "  ", message]),
  ];
}
