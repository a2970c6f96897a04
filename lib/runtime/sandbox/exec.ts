import type { Readable } from "node:stream";
import type { Cell } from "./cell";
import type { CommandRun } from "./driver";
import { stopFor } from "./limits";
import { NO_NETWORK } from "./network/gate";
import type { ExecOptions, ExecResult } from "./sandbox";

const FAILED_LOOKUP = /could not resolve host|EAI_AGAIN|failure in name resolution|network is unreachable/i;

/** Sees a command to its end, within its limits of time and output. */
export async function resultOf(
  run: CommandRun,
  { limits, gate }: Cell,
  { signal, timeoutMs: asked = Infinity }: ExecOptions,
): Promise<ExecResult> {
  const startedAt = performance.now();
  const timeoutMs = Math.min(asked, limits.timeoutMs);
  const timer = setTimeout(() => run.stop(stopFor("time", { ...limits, timeoutMs })), timeoutMs);
  const refusals = new Set<string>();
  const stopListening = gate.onRefusal((message) => refusals.size < 10 && refusals.add(message));
  signal?.addEventListener("abort", run.kill);
  if (signal?.aborted) run.kill();

  const flood = stopFor("output", limits);
  let room = limits.outputBytes;
  async function collect(stream: Readable): Promise<string> {
    const kept: Buffer[] = [];
    let isCut = false;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      if (room > 0) kept.push(chunk.subarray(0, room));
      room -= chunk.length;
      isCut = room < 0;
      if (isCut) run.stop(flood);
    }
    const text = Buffer.concat(kept).toString();
    return isCut ? withoutLastWord(text) : text;
  }

  try {
    const [stdout, printed, exit] = await Promise.all([collect(run.stdout), collect(run.stderr), run.exited]);
    signal?.throwIfAborted();
    if (!gate.hasHosts && FAILED_LOOKUP.test(printed)) refusals.add(NO_NETWORK);
    const stderr = [...refusals].filter((one) => !printed.includes(one)).reduce(withLine, printed);
    const stopped = room < 0 ? flood : exit.stopped;
    return {
      ...exit,
      ...(stopped && { stopped }),
      stdout,
      stderr,
      durationMs: Math.round(performance.now() - startedAt),
    };
  } finally {
    run.kill();
    clearTimeout(timer);
    stopListening();
    signal?.removeEventListener("abort", run.kill);
  }
}

/** The cut may have halved a secret, and a half would not be recognised and concealed. */
function withoutLastWord(text: string): string {
  const tail = text.slice(-500);
  const lastWord = /\S*$/.exec(tail)?.[0] ?? "";
  return text.slice(0, text.length - lastWord.length);
}

function withLine(text: string, line: string): string {
  return text === "" || text.endsWith("\n") ? `${text}${line}\n` : `${text}\n${line}\n`;
}
