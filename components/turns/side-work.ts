import type { EventOf } from "./use-turns";

type Side = EventOf<"side.tool_used">["side"];
type ModelCall = EventOf<"model.called">;

const WORK: Record<Side["kind"], string> = {
  navigation: "Exit check in",
  reflection: "Reflection in",
  behavior_check: "Behavior check of",
  sub_agent: "Sub-agent",
  tool: "Tool",
};

export function sideLabel({ kind, name }: Side): string {
  return `${WORK[kind]} ${name}`;
}

/** The failed call that this one stands in for. Side tasks may run at once, so only the same task's calls count. */
export function failedBefore(call: ModelCall, calls: ModelCall[]): ModelCall | undefined {
  const previous = calls.findLast(
    ({ seq, side }) => seq < call.seq && side?.kind === call.side?.kind && side?.name === call.side?.name,
  );
  return previous?.error && previous;
}

/** The first call that speaks to the user, or else the first of any kind. */
export function mainCallOf(calls: ModelCall[]): ModelCall | undefined {
  return calls.find(({ side }) => !side) ?? calls[0];
}
