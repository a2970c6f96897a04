import { createHmac } from "node:crypto";
import type { Actor } from "@/lib/access/actor";
import { sortedJson } from "@/lib/platform/clean";
import { Refusal } from "@/lib/platform/errors";
import { deriveKey } from "@/lib/platform/secrets";
import type { NewEvent } from "../conversations/event-schema";
import { pendingApprovals, type Asked, type Step } from "../conversations/history";
import type { TurnLog } from "../conversations/turn-log";
import { checkCall } from "../tools/check-call";
import type { PlannedCall } from "../tools/plan";
import type { Approval, Decision } from "../tools/schema";
import { agentTools } from "./agent-tools";
import { gatherTools } from "./gather-tools";
import { isHeldBack, performForModel, planChecked } from "./perform";
import { secretsOf } from "./tool-setting";
import type { OpenTurn } from "./turn";

/** What a test holds back anyway needs nobody's word. */
export function needsApproval(turn: OpenTurn, call: PlannedCall): boolean {
  return call.plan.tier !== "allow" && !isHeldBack(turn, call);
}

export function approvalFor(turn: OpenTurn, id: string, { tool, input, plan }: PlannedCall): Approval {
  const { summary, reason = null, escalated = false, details = input } = plan;
  const tier = plan.tier === "confirm" ? "confirm" : "review";
  return { id, tool: tool.name, tier, escalated, ...secretsOf(turn).scrub({ summary, reason, details }) };
}

export function askApproval(turn: OpenTurn, callId: string, call: PlannedCall): void {
  turn.log.add(requestFor(turn, callId, call));
}

function requestFor(turn: OpenTurn, callId: string, call: PlannedCall): NewEvent {
  const { source } = call.plan;
  // With a key, since the user sees it and could otherwise try guesses at a hidden value against it.
  const source_hash = source && createHmac("sha256", deriveKey("approvals")).update(source).digest("base64url");
  return { type: "approval.requested", approval: approvalFor(turn, callId, call), source_hash };
}

/** Logs a person's answers. A call that they refuse has its result at once. */
export function recordDecisions(log: TurnLog, decisions: Decision[], actor: Actor, lastTurnFailed: boolean): void {
  for (const decision of decisions) {
    const { id, approved, note } = decision;
    const approval = pendingApprovals(log.history).find((candidate) => candidate.id === id);
    // A decision outlives a model failure, so a client that sends it again only wants the model tried again.
    if (!approval && lastTurnFailed && decisionOn(unanswered(log.history), id)?.approved === approved) continue;
    if (!approval) throw notWaiting(log.history, id);

    log.add({ type: "approval.decided", call_id: id, approved, note, by: { kind: actor.kind, name: actor.name } });
    if (approved) continue;
    const result = `The user did not approve this, so it was not done.${note ? ` They said: ${note}` : ""}`;
    log.add({ type: "tool.result", call_id: id, name: approval.tool, status: "cancelled", result });
  }
}

/** Runs the calls that this turn's input approved, each once, and only as it was shown. */
export async function runApproved(turn: OpenTurn, signal: AbortSignal): Promise<void> {
  const { log } = turn;
  const { calls = [], approvals = [] } = log.history.at(-1) ?? {};
  const approved = log.events.flatMap((event) => (event.type === "approval.decided" && event.approved ? event : []));
  if (approved.length === 0) return;
  // A caller who talks on after their yes has not taken it back.
  const stop = turn.writeSignal ?? signal;
  await gatherTools(turn, stop);

  await Promise.all(
    approved.map(async ({ call_id }) => {
      const called = calls.find((call) => call.call_id === call_id);
      const shown = approvals.find(({ approval }) => approval.id === call_id);
      if (!called || !shown) return;
      const call = { call_id, name: called.name };
      const input = JSON.stringify(log.veil.uncover(called));
      const planned = await planChecked(turn, checkCall(agentTools(turn), called.name, input));
      if ("fault" in planned) return log.add({ type: "tool.result", ...call, status: "error", result: planned.fault });

      if (needsApproval(turn, planned) && hasChanged(turn, planned, shown)) return askApproval(turn, call_id, planned);

      // Once this is on disk the call is never offered again, whatever becomes of this server.
      log.add({ type: "tool.started", ...call });
      await log.flush();
      const outcome = await performForModel(turn, planned, stop);
      if (outcome) log.add({ type: "tool.result", ...call, ...outcome });
    }),
  );
}

/** A new version or another context may have changed what the same arguments do. */
function hasChanged(turn: OpenTurn, call: PlannedCall, { approval, sourceHash }: Asked): boolean {
  const now = turn.log.veil.cover(requestFor(turn, approval.id, call));
  return "approval" in now && (now.source_hash !== sourceHash || sortedJson(now.approval) !== sortedJson(approval));
}

/** The calls that the agent has made since anything was last said. */
function unanswered(history: Step[]): Step[] {
  return history.slice(history.findLastIndex(({ calls }) => calls.length === 0) + 1);
}

function decisionOn(history: Step[], id: string): { approved: boolean } | undefined {
  return history.flatMap(({ approvals = [] }) => approvals).find(({ approval }) => approval.id === id)?.decision;
}

function notWaiting(history: Step[], id: string): Refusal {
  const decision = decisionOn(history, id);
  if (decision) {
    const message = `The call "${id}" was already ${decision.approved ? "approved" : "refused"}. It is not run again.`;
    return new Refusal("conflict", "approval_decided", message);
  }
  const waiting = pendingApprovals(history).map((approval) => `${approval.summary} (${approval.id})`);
  const message = `No call "${id}" waits for approval. Waiting: ${waiting.join(", ") || "none"}.`;
  return new Refusal("invalid", "unknown_approval", message);
}
