import { once } from "node:events";
import { messageOf } from "@/lib/platform/errors";
import type { Tool, ToolContext } from "./tool";

export interface ToolOutcome {
  status: "ok" | "error";
  result: unknown;
}

/** Failure is a result like any other. Only a cancelled turn gives none; it does not wait for the tool to notice. */
export async function runTool(
  tool: Tool,
  input: Record<string, unknown>,
  context: ToolContext,
  defaultTimeoutMs: number,
): Promise<ToolOutcome | undefined> {
  if (context.signal.aborted) return undefined;
  const { timeoutMs = defaultTimeoutMs } = tool;
  const stop = new AbortController();
  const abort = () => stop.abort();
  const timer = setTimeout(abort, timeoutMs);
  context.signal.addEventListener("abort", abort);

  try {
    const stopped = once(stop.signal, "abort");
    const result = await Promise.race([stopped, tool.run?.(input, { ...context, signal: stop.signal })]);
    if (!stop.signal.aborted) return { status: "ok", result: result ?? null };
  } catch (error) {
    if (!stop.signal.aborted) return { status: "error", result: messageOf(error) };
  } finally {
    clearTimeout(timer);
    context.signal.removeEventListener("abort", abort);
  }
  if (context.signal.aborted) return undefined;
  return { status: "error", result: `${tool.name} gave no result within ${timeoutMs} ms.` };
}
