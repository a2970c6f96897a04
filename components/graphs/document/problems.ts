import { inReadingOrder } from "@/components/editor/problem-order";
import type { FileProblem } from "@/lib/agents/files/schema";
import { parseGraph } from "@/lib/agents/graphs/parse";
import { GRAPH_FILE } from "../starter-graph";
import { specsOf } from "./fields";
import type { Path } from "./loose";
import type { ReadGraph } from "./read-graph";
import type { SketchState } from "./sketch";

export interface PlacedProblem extends FileProblem {
  path: Path;
  state: SketchState | undefined;
  /** The message in the words of the form. */
  text: string;
  /** The part of it that fits under a field, if it is about one. */
  fieldText?: string;
}

const ABOUT_A_FIELD = /^([a-z_]+(?:\[\d+\]|\.[\w-]+)*): (.+)$/s;

const LABELS: Record<string, string> = {
  name: "Name",
  type: "Type",
  new_user_initial_state: "Start",
  returning_user_initial_state: "Start for returning users",
  terminal_state: "Terminal states",
  states: "The graph",
};

/** What the server would refuse the text for, and `others`, each tied to its state and field. */
export function placeProblems(text: string, graph: ReadGraph, others: FileProblem[] = []): PlacedProblem[] {
  const own = problemsIn(text);
  const news = others.filter((other) => !own.some(({ message }) => message === other.message));
  return inReadingOrder([...own, ...news]).map((problem) => place(problem, graph));
}

function problemsIn(text: string): FileProblem[] {
  try {
    parseGraph(GRAPH_FILE, text);
    return [];
  } catch (error) {
    const { details, message } = error as Error & { details?: { problems?: FileProblem[] } };
    return details?.problems ?? [{ file: GRAPH_FILE, message }];
  }
}

function place(problem: FileProblem, { sketch, pathAt }: ReadGraph): PlacedProblem {
  const [, field, complaint] = ABOUT_A_FIELD.exec(problem.message) ?? [];
  const linePath = problem.line ? pathAt(problem.line) : [];
  const path = field ? pathOf(field) : linePath;
  const state = path[0] === "states" && typeof path[1] === "number" ? sketch?.states[path[1]] : undefined;
  if (!complaint) return { ...problem, path, state, text: capitalized(problem.message) };

  const label = labelOf(state ? path.slice(2) : path, state);
  const isPredicate = /^(is|must|needs) /.test(complaint);
  const fieldText = isPredicate ? `This ${complaint}` : capitalized(complaint);
  const text = label ? [label, complaint].join(isPredicate ? " " : ": ") : fieldText;
  return { ...problem, path, state, text, fieldText };
}

function pathOf(field: string): Path {
  return (field.match(/[\w-]+/g) ?? []).map((part) => (/^\d+$/.test(part) ? Number(part) : part));
}

function labelOf([key, item]: Path, state: SketchState | undefined): string | undefined {
  if (key === undefined) return undefined;
  const label = specsOf(state?.type ?? null).find((spec) => spec.key === key)?.label ?? LABELS[key] ?? String(key);
  return typeof item === "number" ? `${label}: number ${item + 1}` : label;
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
