import { messageOf } from "@/lib/platform/errors";
import type { Plan, Tool, ToolSetting } from "./tool";

/** A call whose arguments fit its tool. */
export interface ReadyCall {
  tool: Tool;
  input: Record<string, unknown>;
}

export interface PlannedCall extends ReadyCall {
  plan: Plan;
}

/** What a call would do, or why it cannot be made. */
export async function planCall(call: ReadyCall, setting: ToolSetting): Promise<PlannedCall | { fault: string }> {
  const { tool, input } = call;
  try {
    const plan = (await tool.plan?.(input, setting)) ?? { writes: tool.writes, tier: "allow", summary: tool.name };
    if (plan.tier !== "never") return { tool, input, plan };
    const reason = plan.reason ? ` The reason given: ${plan.reason}` : "";
    return { fault: `${plan.summary} is not allowed, and was not done. Do not try it another way.${reason}` };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

/** Whether this call may change something. Code and sub-agents do so through calls that their plans cannot foresee. */
export function mayWrite({ tool, plan }: PlannedCall): boolean {
  return tool.kind === "code" || tool.kind === "sub_agent" ? tool.writes : plan.writes;
}
