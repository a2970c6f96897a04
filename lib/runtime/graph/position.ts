import type { State } from "@/lib/agents/graphs/schema";
import { stateNamed, terminalsOf } from "@/lib/agents/graphs/shape";
import type { OpenTurn } from "../engine/turn";

/** Undefined without a graph, and before the first state is entered. */
export function currentState({ deployment: { graph }, log: { progress } }: OpenTurn): State | undefined {
  return graph && progress.state ? stateNamed(graph.definition, progress.state.name) : undefined;
}

export function isAtTerminal({ deployment: { graph }, log: { progress } }: OpenTurn): boolean {
  return Boolean(graph && progress.state && terminalsOf(graph.definition).includes(progress.state.name));
}

/** Whether the agent has said nothing since the state was entered. */
export function isNewToState({ log: { progress, history } }: OpenTurn): boolean {
  const lastSaid = history.findLast(({ message, calls }) => message.speaker === "agent" && calls.length === 0);
  return (progress.state?.seq ?? 0) > (lastSaid?.message.seq ?? 0);
}

export function enterState({ log }: OpenTurn, state: State, reason: string | null): State {
  log.add({
    type: "state.entered",
    state: state.name,
    state_type: state.type,
    from: log.progress.state?.name ?? null,
    reason,
    actions: state.type === "action" ? state.actions : [],
  });
  return state;
}
