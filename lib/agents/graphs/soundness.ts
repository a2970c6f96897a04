import type { Problem } from "@/lib/platform/validate";
import type { GraphDefinition, State } from "./schema";
import { exitsOf, initialsOf, terminalsOf } from "./shape";

/** What would strand a conversation. Paths are judged only once every name means one state. */
export function graphProblems(graph: GraphDefinition): Problem[] {
  const naming = [...repeatedNames(graph), ...unknownNames(graph)];
  return naming.length > 0 ? naming : [...badTerminals(graph), ...unreachable(graph), ...deadEnds(graph)];
}

function repeatedNames({ states }: GraphDefinition): Problem[] {
  const isRepeat = (state: State) => states.find(({ name }) => name === state.name) !== state;
  return inStates(states, isRepeat, ({ name }) => `two states are named "${name}". Rename one.`);
}

function unknownNames(graph: GraphDefinition): Problem[] {
  const names = graph.states.map(({ name }) => name);
  const mentions = [
    { path: ["new_user_initial_state"], name: graph.new_user_initial_state },
    { path: ["returning_user_initial_state"], name: graph.returning_user_initial_state },
    ...terminalsOf(graph).map((name, index) => ({ path: ["terminal_state", index], name })),
    ...graph.states.flatMap((state, at) =>
      exitsOf(state).map(({ to, condition }, index) => ({
        path: ["states", at, ...(condition === null ? [] : ["exit_conditions", index]), "next_state"],
        name: to,
      })),
    ),
  ];
  const choices = names.slice(0, 20).join(", ") + (names.length > 20 ? ", …" : "");
  return mentions
    .filter(({ name }) => name && !names.includes(name))
    .map(({ path, name }) => ({ path, message: `there is no state "${name}". Add it, or use one of: ${choices}.` }));
}

function badTerminals(graph: GraphDefinition): Problem[] {
  const terminals = terminalsOf(graph);
  return inStates(
    graph.states,
    (state) => terminals.includes(state.name) && (state.type !== "action" || exitsOf(state).length > 0),
    ({ name }) => `"${name}" is terminal, so it must be an action state with no exit conditions.`,
  );
}

function unreachable(graph: GraphDefinition): Problem[] {
  const targets = new Map(graph.states.map((state) => [state.name, exitsOf(state).map(({ to }) => to)]));
  const reached = spread(initialsOf(graph), (name) => targets.get(name) ?? []);
  return inStates(
    graph.states,
    ({ name }) => !reached.has(name),
    ({ name }) => `"${name}" is unreachable: no path leads to it from the start. Add an exit to it, or delete it.`,
  );
}

/** A graph with no terminal state goes on for ever, so there it is enough to reach a state that speaks. */
function deadEnds(graph: GraphDefinition): Problem[] {
  const { states } = graph;
  const terminals = terminalsOf(graph);
  const hasNoExit = (state: State) => exitsOf(state).length === 0 && !terminals.includes(state.name);
  const isOneOpenState = states.length === 1 && states[0]?.type === "action";
  if (states.some(hasNoExit) && !isOneOpenState) {
    const wayOut = ({ type }: State) => (type === "action" ? ", or list it under terminal_state" : "");
    return inStates(
      states,
      hasNoExit,
      (state) => `"${state.name}" is a dead end. Add an exit condition${wayOut(state)}.`,
    );
  }

  const speakers = states.filter(({ type }) => type === "action").map(({ name }) => name);
  const sourcesOf = (name: string) =>
    states.filter((state) => exitsOf(state).some(({ to }) => to === name)).map((state) => state.name);
  const leadOut = spread(terminals.length > 0 ? terminals : speakers, sourcesOf);
  const goal = terminals.length > 0 ? "a terminal state" : "an action state";
  return inStates(
    states,
    ({ name }) => !leadOut.has(name),
    ({ name }) => `"${name}" is a dead end: no path leads from it to ${goal}. Add an exit that does.`,
  );
}

/** Every name that `next` leads to from `starts`, in any number of steps. */
function spread(starts: string[], next: (name: string) => string[]): Set<string> {
  const found = new Set(starts);
  // Iterating a Set also visits what is added meanwhile.
  for (const name of found) for (const other of next(name)) found.add(other);
  return found;
}

function inStates(states: State[], isWrong: (state: State) => boolean, describe: (state: State) => string): Problem[] {
  return states.flatMap((state, at) =>
    isWrong(state) ? { path: ["states", at, "name"], message: describe(state) } : [],
  );
}
