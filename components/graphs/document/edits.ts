import type { Document } from "yaml";
import type { StateType } from "@/lib/agents/graphs/schema";
import { hasConditions, purposeKey, stateKeys } from "./fields";
import { listOf, textOf, valueAt, type Path } from "./loose";
import { plainValue } from "./read-graph";
import { sketchOf, type Sketch, type SketchState } from "./sketch";
import { appendAt, removeAt, renameKey, setAt } from "./values";

export const START = "new_user_initial_state";
export const RETURNING_START = "returning_user_initial_state";
const TERMINAL = "terminal_state";

export function sketchIn(document: Document): Sketch {
  return sketchOf(plainValue(document));
}

export function freeName({ states }: Sketch, type: StateType): string {
  const stem = `new_${type.replace("-", "_")}`;
  let name = stem;
  for (let count = 2; states.some((state) => state.name === name); count++) name = `${stem}_${count}`;
  return name;
}

/** The first state of a graph is its start. */
export function addState(document: Document, type: StateType, name: string): void {
  const isFirst = sketchIn(document).states.length === 0;
  appendAt(document, ["states"], { name, type });
  if (isFirst) setAt(document, [START], name);
}

/** Adds an exit whose condition is still to be written, or, where a state always moves on, says where to. */
export function connect(document: Document, from: SketchState, to: string): void {
  const path = ["states", from.index];
  if (hasConditions(from.type)) appendAt(document, [...path, "exit_conditions"], { description: "", next_state: to });
  else setAt(document, [...path, "next_state"], to);
}

export function renameState(document: Document, state: SketchState, name: string): void {
  for (const path of mentionsOf(sketchIn(document), state)) setAt(document, path, name);
  setAt(document, ["states", state.index, "name"], name);
}

/** Every place that names the state. A name that two states share means the first of them. */
export function mentionsOf({ fields, states }: Sketch, { name, index }: SketchState): Path[] {
  if (!name || states.find((state) => state.name === name)?.index !== index) return [];
  const terminals = fields[TERMINAL];
  const places: Path[] = [
    [START],
    [RETURNING_START],
    ...(Array.isArray(terminals) ? terminals.map((_, at) => [TERMINAL, at]) : [[TERMINAL]]),
    ...states.flatMap(({ exits }) => exits.map(({ path }) => [...path, "next_state"])),
  ];
  return places.filter((path) => textOf(valueAt(fields, path)) === name);
}

export function setTerminal(document: Document, name: string, isTerminal: boolean): void {
  const terminals = listOf(sketchIn(document).fields[TERMINAL]).map(textOf);
  if (terminals.includes(name) === isTerminal) return;
  if (!isTerminal) removeAt(document, [TERMINAL, terminals.indexOf(name)]);
  else if (terminals.length === 0) setAt(document, [TERMINAL], name);
  else appendAt(document, [TERMINAL], name);
}

/** The purpose and a lone exit carry over. Other fields stay, to be removed by hand, so no text is lost. */
export function changeType(document: Document, state: SketchState, type: StateType): void {
  const path = ["states", state.index];
  const [oldKey, newKey] = [purposeKey(state.type), purposeKey(type)];
  setAt(document, [...path, "type"], type);
  if (!(newKey in state.fields)) renameKey(document, [...path, oldKey], newKey);

  const [exit, ...others] = state.exits;
  const isMisfit = exit && !stateKeys(type).includes(exit.condition === null ? "next_state" : "exit_conditions");
  if (!isMisfit || others.length > 0) return;
  connect(document, { ...state, type }, exit.to);
  if (!exit.condition) removeAt(document, exit.condition === null ? [...path, "next_state"] : exit.path);
}
