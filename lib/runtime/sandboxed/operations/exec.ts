import { Refusal } from "@/lib/platform/errors";
import type { ExecResult } from "../../sandbox/sandbox";
import type { Abilities } from "../../sandbox/schema";
import type { RunningSandbox } from "../hosting/running-sandbox";

/** Together with the other stream, this stays below the size at which a result is cut at its end. */
const LONGEST_STREAM = 10_000;

export interface Command {
  command: string;
  cwd?: string;
  timeoutMs?: number;
  /** Refused, with the reason, where the driver lacks this. */
  needs?: keyof Abilities;
  writes: boolean;
}

export async function exec(running: RunningSandbox, input: Command, signal: AbortSignal): Promise<ExecResult> {
  const { command, cwd, timeoutMs, needs = "shell", writes } = input;
  const { available, detail } = running.sandbox.driver.abilities[needs];
  if (!available) throw new Refusal("unavailable", "sandbox_lacks", `This sandbox has no ${needs}. ${detail}`);

  const env = { GIT_TERMINAL_PROMPT: "0" };
  const result = await running.sandbox.exec(command, { cwd, timeoutMs, env, signal }).finally(() => {
    if (writes) running.copy.markChanged();
  });
  if (result.stopped) running.stopped.throwIfAborted();

  const readable = (text: string) => startAndEnd(running.scrub(text));
  return { ...result, stdout: readable(result.stdout), stderr: readable(result.stderr) };
}

/** A build says what went wrong last, so the middle is what goes. */
function startAndEnd(text: string): string {
  if (text.length <= LONGEST_STREAM) return text;
  const [start, end] = [text.slice(0, LONGEST_STREAM * 0.3), text.slice(-LONGEST_STREAM * 0.7)];
  const note = `[${text.length - LONGEST_STREAM} characters were cut here. Send the output to a file to read it all.]`;
  return `${start}\n${note}\n${end}`.toWellFormed();
}
