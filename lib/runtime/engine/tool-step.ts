import type { ModelReply } from "@/lib/models/language/call";
import { newId, toShortId } from "@/lib/platform/ids";
import type { Step } from "../conversations/history";
import { checkCall } from "../tools/check-call";
import { runTool } from "../tools/run-tool";
import type { Tool } from "../tools/tool";
import type { OpenTurn } from "./turn";

/** Logs the model's calls and runs the server's share of them, all at once. The client's stay pending. */
export async function callTools(
  turn: OpenTurn,
  tools: Tool[],
  requested: ModelReply["toolCalls"],
  signal: AbortSignal,
): Promise<void> {
  const { log } = turn;
  const { timezone, limits } = turn.deployment.agent.manifest;

  const calls = requested.map(({ id, name, input, providerOptions }) => {
    const checked = checkCall(tools, name, input);
    const call = { call_id: usableId(id, log.history), name };
    const runs_on = "tool" in checked && !checked.tool.run ? "client" : "server";
    log.add({ type: "tool.called", ...call, arguments: checked.input, runs_on, provider_options: providerOptions });
    return { call, checked, runs_on };
  });
  // On disk before any tool runs, so that a crash cannot hide a side effect.
  if (calls.some(({ runs_on }) => runs_on === "server")) await log.flush();

  await Promise.all(
    calls.map(async ({ call, checked }) => {
      if ("fault" in checked) return log.add({ type: "tool.result", ...call, status: "error", result: checked.fault });
      if (!checked.tool.run) return;
      const outcome = await runTool(checked.tool, checked.input, { signal, timeZone: timezone }, limits.toolTimeoutMs);
      if (outcome) log.add({ type: "tool.result", ...call, ...outcome });
    }),
  );
}

/** Some servers give every call the same id, or one that a fallback provider would refuse. */
export function usableId(id: string, history: Step[]): string {
  const isTaken = history.some(({ calls }) => calls.some((call) => call.call_id === id));
  return /^[\w-]{1,40}$/.test(id) && !isTaken ? id : `call_${toShortId(newId())}`;
}
