import { createContext, use } from "react";
import type { SketchExit, SketchState } from "../document/sketch";
import type { Density } from "./layout";

/** What is shown on top of a graph, and what can be done with it. */
export interface Marks {
  density: Density;
  selected?: SketchState;
  problemsOf?: (state: SketchState) => string[];
  /** The name of the state that a conversation is in. */
  current?: string;
  /** The states that a conversation has been in. Where this is given, the others are dimmed. */
  visited?: ReadonlySet<string>;
  isOnPath?: (from: SketchState, exit: SketchExit) => boolean;
  onSelect: (state: SketchState | undefined, exit?: SketchExit) => void;
  /** `to` is absent for an arrow that was dropped on the empty canvas. Without this, nothing can be dragged. */
  onConnect?: (from: SketchState, to: string | undefined) => void;
}

export const MarksContext = createContext<Marks>({ density: "full", onSelect: () => {} });

export function useMarks(): Marks {
  return use(MarksContext);
}
