import { once, setMaxListeners } from "node:events";
import { cleanJson } from "@/lib/platform/clean";
import { messageOf } from "@/lib/platform/errors";
import { mayWrite, type PlannedCall } from "./plan";
import type { ToolContext } from "./tool";

export interface ToolOutcome {
  status: "ok" | "error";
  result: unknown;
  /** What a dry run kept the call from doing. */
  held_back?: string;
}

/** Failure is a result like any other. Only a cancelled turn gives none; it does not wait for the tool to notice. */
export async function runTool(
  call: PlannedCall,
  contextFor: (signal: AbortSignal) => ToolContext,
  signal: AbortSignal,
  timeoutMs: number,
): Promise<ToolOutcome | undefined> {
  if (signal.aborted) return undefined;
  const { tool, input } = call;
  const stop = new AbortController();
  const abort = () => stop.abort();
  const timer = setTimeout(abort, timeoutMs);
  // A step may run any number of calls at once, and each listens.
  setMaxListeners(0, signal);
  signal.addEventListener("abort", abort);

  try {
    const stopped = once(stop.signal, "abort");
    const result = await Promise.race([stopped, tool.run?.(input, contextFor(stop.signal))]);
    if (!stop.signal.aborted) return { status: "ok", result: asLoggable(result) };
  } catch (error) {
    if (!stop.signal.aborted) return { status: "error", result: messageOf(error) };
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", abort);
  }
  if (signal.aborted) return undefined;
  const doubt = mayWrite(call) ? " It may or may not have taken effect." : "";
  return { status: "error", result: `${tool.name} gave no result within ${timeoutMs} ms.${doubt}` };
}

/** Plain JSON. Throws for a result that cannot be stored, while that can still be the call's own error. */
function asLoggable(result: unknown): unknown {
  if (typeof result === "string") return result;
  const json = JSON.stringify(result ?? null, (_key, value: unknown) =>
    typeof value === "bigint" ? `${value}` : value,
  );
  // The event that holds it is one level deeper.
  return cleanJson([JSON.parse(json) as unknown])[0];
}
