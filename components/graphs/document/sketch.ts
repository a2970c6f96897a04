import type { StateType } from "@/lib/agents/graphs/schema";
import { STATE_TYPE_NAMES } from "../state-types";
import { purposeKey, specsOf } from "./fields";
import { fieldsOf, listOf, textOf, valueAt, type Fields, type Path } from "./loose";

export interface SketchExit {
  to: string;
  /** Null where a state always moves on. */
  condition: string | null;
  /** Of the exit condition, or else of the state. Either has a `next_state`. */
  path: Path;
}

export interface SketchState {
  /** Its place in the file. A name will not do, since it may be missing or repeated. */
  index: number;
  name: string;
  type: StateType | null;
  purpose: string;
  exits: SketchExit[];
  tools: string[];
  isStart: boolean;
  isReturningStart: boolean;
  isTerminal: boolean;
  fields: Fields;
}

/** As much of a graph as can be made out, valid or not. */
export interface Sketch {
  fields: Fields;
  states: SketchState[];
}

export function sketchOf(graph: unknown): Sketch {
  const fields = fieldsOf(graph);
  return { fields, states: listOf(fields.states).map((state, index) => sketchState(fields, fieldsOf(state), index)) };
}

function sketchState(graph: Fields, fields: Fields, index: number): SketchState {
  const name = textOf(fields.name);
  const type = STATE_TYPE_NAMES.find((known) => known === fields.type) ?? null;
  const isNamedBy = (key: string): boolean => name !== "" && listOf(graph[key]).map(textOf).includes(name);
  const toolFields = specsOf(type).filter(({ kind }) => kind === "tool" || kind === "tools");

  return {
    index,
    name,
    type,
    purpose: textOf(fields[purposeKey(type)]),
    exits: exitsIn(fields, ["states", index]),
    tools: [...new Set(toolFields.flatMap(({ key }) => listOf(fields[key]).map(toolNameOf)))].filter(Boolean),
    isStart: isNamedBy("new_user_initial_state"),
    isReturningStart: isNamedBy("returning_user_initial_state"),
    isTerminal: isNamedBy("terminal_state"),
    fields,
  };
}

function exitsIn(state: Fields, path: Path): SketchExit[] {
  const conditions = listOf(state.exit_conditions).map((exit, index) => ({
    to: textOf(fieldsOf(exit).next_state),
    condition: textOf(fieldsOf(exit).description),
    path: [...path, "exit_conditions", index],
  }));
  const next = textOf(state.next_state);
  return next ? [...conditions, { to: next, condition: null, path }] : conditions;
}

/** Where a tool's name is, within each of the three ways to write a tool. */
export function toolNamePath(tool: unknown): Path {
  if (typeof tool !== "object" || tool === null) return [];
  if ("function" in tool) return ["function", "name"];
  return "tool_id" in tool && !("tool_name" in tool) ? ["tool_id"] : ["tool_name"];
}

export function toolNameOf(tool: unknown): string {
  return textOf(valueAt(tool, toolNamePath(tool)));
}

export function titleOf({ name, index }: SketchState): string {
  return name || `State ${index + 1}`;
}
