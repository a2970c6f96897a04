import { once } from "node:events";
import type { StopReason } from "../conversations/event-schema";
import { pendingApprovals, pendingClientCalls, type Step } from "../conversations/history";
import { navigate } from "../graph/navigate";
import { runApproved } from "./approvals";
import { briefingFor, gatherFindings } from "./briefing";
import { askModel } from "./model-step";
import { callTools } from "./tool-step";
import type { OpenTurn, TurnOutput } from "./turn";

/** Asks the model and runs its tools, by turns, until there is a reason to stop. */
export async function runLoop(turn: OpenTurn, output: TurnOutput): Promise<StopReason> {
  const { log } = turn;
  const { signal } = output;
  const { maxSteps } = turn.deployment.agent.manifest.limits;
  await runApproved(turn, signal);
  // Only some of the calls that waited have been answered.
  const stillWaiting = signal.aborted ? undefined : waitingFor(log.history);
  if (stillWaiting) return stillWaiting;

  // A search may wait for a model's download, and a cancel should not.
  const findings = await Promise.race([gatherFindings(turn, signal), once(signal, "abort").then(() => undefined)]);
  // Safety rules have had their look at the message. The answer is the operator's to give.
  if (log.progress.operator) return "operator";

  for (let step = 1; findings && !signal.aborted; step++) {
    await navigate(turn, signal);
    await log.flush();
    // The last step is for words, so that the user is not left with nothing.
    const mayCallTools = step < maxSteps || step === 1;
    const briefing = briefingFor(turn, findings);
    const reply = await askModel(turn, briefing, mayCallTools, output);
    const said = log.events.at(-1);
    turn.call?.onReplyEnd(said?.type === "message.assistant" ? said.seq : undefined);
    if (reply.finish === "cancelled") break;
    if (!mayCallTools) return "step_limit";
    // A reply that was cut short may hold half a call, which must not run.
    if (reply.finish !== "stop") return reply.finish;
    if (reply.toolCalls.length === 0) return "answered";

    await callTools(turn, briefing.tools, reply.toolCalls, signal);
    if (signal.aborted) break;
    const waiting = waitingFor(log.history);
    if (waiting) return waiting;
    if (step === maxSteps) return "step_limit";
  }
  return "cancelled";
}

function waitingFor(history: Step[]): StopReason | undefined {
  if (pendingClientCalls(history).length > 0) return "tool_calls";
  return pendingApprovals(history).length > 0 ? "approval" : undefined;
}
