import type { GraphDefinition, State } from "./schema";

export interface Exit {
  to: string;
  /** Null where a state always moves on. */
  condition: string | null;
}

export function exitsOf(state: State): Exit[] {
  if ("next_state" in state) return [{ to: state.next_state, condition: null }];
  return state.exit_conditions.map(({ next_state, description }) => ({ to: next_state, condition: description }));
}

export function initialsOf(graph: GraphDefinition): string[] {
  return [...new Set([graph.new_user_initial_state, graph.returning_user_initial_state ?? []].flat())];
}

export function terminalsOf(graph: GraphDefinition): string[] {
  return [graph.terminal_state ?? []].flat();
}

export function stateNamed(graph: GraphDefinition, name: string): State {
  const state = graph.states.find((candidate) => candidate.name === name);
  if (!state) throw new Error(`The graph has no state "${name}", although it passed validation.`);
  return state;
}
