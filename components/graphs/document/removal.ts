import type { Document } from "yaml";
import { mentionsOf, RETURNING_START, setTerminal, sketchIn, START } from "./edits";
import { titleOf, type Sketch, type SketchState } from "./sketch";
import { removeAt, setAt } from "./values";

/** Removes a state, and every mention of it. If it was the start, the state that it led to takes over. */
export function removeState(document: Document, state: SketchState): void {
  const sketch = sketchIn(document);
  // Backwards, so that removing one exit does not move the next.
  for (const path of mentionsOf(sketch, state).reverse()) {
    const heir = heirOf(state);
    if (path[0] === START && heir) setAt(document, path, heir);
    else if (path[0] === "terminal_state") setTerminal(document, state.name, false);
    else removeAt(document, path.includes("exit_conditions") ? path.slice(0, -1) : path);
  }
  removeAt(document, ["states", state.index]);
}

/** What else changes when a state is removed, as sentences. */
export function consequencesOf(sketch: Sketch, state: SketchState): string[] {
  const mentions = mentionsOf(sketch, state);
  if (mentions.length === 0) return [];
  const others = sketch.states.filter((other) => other !== state);
  const heir = heirOf(state);

  const lostExits = others.flatMap((other) =>
    other.exits
      .filter(({ to }) => to === state.name)
      .map(({ condition }) => {
        if (condition === null) return `${titleOf(other)} is left with no next state.`;
        return condition ? `${titleOf(other)} loses its exit “${condition}”` : `${titleOf(other)} loses an exit.`;
      }),
  );
  const starts = sketch.states.filter(({ isStart, isReturningStart }) => isStart || isReturningStart);
  const before = reachedFrom(starts, sketch.states);
  const after = reachedFrom([...starts, ...others.filter(({ name }) => state.isStart && name === heir)], others);
  const stranded = others.filter((other) => before.has(other) && !after.has(other)).map(titleOf);

  return [
    state.isStart && (heir ? `${heir} becomes the start.` : "The graph is left with no start."),
    mentions.some(([key]) => key === RETURNING_START) && "Returning users begin where new ones do.",
    state.isTerminal && "It is taken off the terminal states.",
    ...lostExits,
    stranded.length > 0 && `No path will lead to ${stranded.join(", ")}.`,
  ].filter((sentence) => sentence !== false);
}

function heirOf({ name, exits }: SketchState): string | undefined {
  return exits.find(({ to }) => to && to !== name)?.to;
}

function reachedFrom(starts: SketchState[], states: SketchState[]): Set<SketchState> {
  const reached = new Set(states.filter((state) => starts.includes(state)));
  for (const { exits } of reached) {
    for (const state of states) if (exits.some(({ to }) => to === state.name)) reached.add(state);
  }
  return reached;
}
