import { authorize, type Actor } from "@/lib/access/actor";
import { Refusal } from "@/lib/platform/errors";
import { agentTools } from "../engine/agent-tools";
import { approvalFor, needsApproval } from "../engine/approvals";
import { gatherTools } from "../engine/gather-tools";
import { performForModel, planChecked } from "../engine/perform";
import type { OpenTurn } from "../engine/turn";
import { dryTurn } from "../preview/dry-turn";
import { checkCall } from "../tools/check-call";
import type { Tool } from "../tools/tool";
import type { ToolTest, ToolTestReport } from "./schema";

/** Makes one call by the very path that a turn takes, with no model and no conversation. */
export async function testTool(actor: Actor, agentId: string, name: string, test: ToolTest): Promise<ToolTestReport> {
  authorize(actor, "tool.test");
  const { signal } = new AbortController();
  const turn = await dryTurn(actor, agentId, test);
  await gatherTools(turn, signal);
  const tool = serverTool(turn, name);

  const started = performance.now();
  const planned = await planChecked(turn, checkCall([tool], name, JSON.stringify(test.arguments)));
  const report = (status: ToolTestReport["status"], result: unknown): ToolTestReport => ({
    status,
    result: turn.log.veil.redact(result),
    duration_ms: Math.round((performance.now() - started) * 10) / 10,
    approval: "plan" in planned && planned.plan.tier !== "allow" ? approvalFor(turn, "test", planned) : null,
    logs: turn.log.events.flatMap((event) => (event.type === "tool.printed" ? event.lines : [])),
    ...innerCallsOf(turn),
  });
  if ("fault" in planned) return report("error", planned.fault);
  if (needsApproval(turn, planned) && !test.approved) return report("needs_approval", null);

  const { status = "error", result = null, held_back } = (await performForModel(turn, planned, signal)) ?? {};
  if (!held_back) return report(status, result);
  const blocked = { tool: name, summary: held_back, arguments: test.arguments };
  return { ...report(status, result), blocked_side_effects: [blocked] };
}

function serverTool(turn: OpenTurn, name: string): Tool {
  const tools = agentTools(turn);
  const tool = tools.find((candidate) => candidate.name === name);
  if (tool?.run) return tool;
  if (tool) throw new Refusal("invalid", "client_tool", `Your app runs ${name}, so there is nothing here to test.`);

  const faults = turn.log.events.flatMap((event) => (event.type === "tools.unavailable" ? event.message : []));
  const names = tools.map((other) => other.name).join(", ") || "none";
  const message = [`The agent has no tool "${name}". Its tools: ${names}.`, ...faults].join(" ");
  throw new Refusal("not_found", "not_found", message);
}

function innerCallsOf({ log }: OpenTurn): Pick<ToolTestReport, "sub_calls" | "blocked_side_effects"> {
  const calls = log.events.filter((event) => event.type === "side.tool_used");
  return {
    sub_calls: calls.map(({ name, arguments: input, status, result, duration_ms, held_back }) => {
      return { name, arguments: input, status, result, duration_ms, held_back: held_back !== undefined };
    }),
    blocked_side_effects: calls.flatMap(({ name, arguments: input, held_back }) =>
      held_back ? { tool: name, summary: held_back, arguments: input } : [],
    ),
  };
}
