import type { ModelReply } from "@/lib/models/language/call";
import { checkCall } from "../tools/check-call";
import type { Tool } from "../tools/tool";
import { askApproval, needsApproval } from "./approvals";
import { usableId } from "./call-id";
import { performForModel, planChecked } from "./perform";
import type { OpenTurn } from "./turn";

/** Logs the model's calls and runs the server's share of them, all at once. The client's, and those to approve, wait. */
export async function callTools(
  turn: OpenTurn,
  tools: Tool[],
  requested: ModelReply["toolCalls"],
  signal: AbortSignal,
): Promise<void> {
  const { log } = turn;

  const calls = requested.map(({ id, name, input, providerOptions }) => {
    const checked = checkCall(tools, name, input);
    const call = { call_id: usableId(id, log.history), name };
    const runs_on = "tool" in checked && !checked.tool.run ? "client" : "server";
    // The client's tool is at work until the call has its result.
    if ("tool" in checked && runs_on === "client") turn.call?.onWork({ tool: checked.tool });
    log.add({ type: "tool.called", ...call, arguments: checked.input, runs_on, provider_options: providerOptions });
    return { call, checked, runs_on };
  });
  const ours = calls.filter(({ runs_on }) => runs_on === "server");
  // On disk before any tool runs, so that a crash cannot hide a side effect.
  if (ours.length > 0) await log.flush();

  await Promise.all(
    ours.map(async ({ call, checked }) => {
      const planned = await planChecked(turn, checked);
      if ("fault" in planned) return log.add({ type: "tool.result", ...call, status: "error", result: planned.fault });
      if (needsApproval(turn, planned)) return askApproval(turn, call.call_id, planned);
      const outcome = await performForModel(turn, planned, signal);
      if (outcome) log.add({ type: "tool.result", ...call, ...outcome });
    }),
  );
}
