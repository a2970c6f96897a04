import { createContext, use, useEffect, useMemo, useState, type RefObject } from "react";
import { toast } from "sonner";
import { keyOf, type Path } from "../document/loose";
import { placeProblems, type PlacedProblem } from "../document/problems";
import { readGraph } from "../document/read-graph";
import { rewrite, type Edit } from "../document/rewrite";
import { sketchOf, type Sketch, type SketchState } from "../document/sketch";
import type { GraphEditorProps } from "../graph-editor";
import { useHistory, type History } from "./use-history";

export interface Editing {
  sketch: Sketch;
  /** False for a text that cannot be shown as a graph. Its sketch is empty, and it is edited only as text. */
  isDrawable: boolean;
  problems: PlacedProblem[];
  toolNames: string[];
  readOnly: boolean;
  history: History;
  /** Edits to one `field` in a row are one step of undo. */
  edit: (edit: Edit, field?: Path) => void;
  selected: SketchState | undefined;
  /** Opens the form that holds `path`: a state's, or the graph's. If the path names a control, that gets the focus. */
  show: (path: Path) => void;
}

export const EditingContext = createContext<Editing | null>(null);

export function useEditing(): Editing {
  const editing = use(EditingContext);
  if (!editing) throw new Error("useEditing works only inside the graph editor.");
  return editing;
}

const NOTHING = sketchOf({});

export function useEditingState(props: GraphEditorProps, root: RefObject<HTMLElement | null>): Editing {
  const { value, onChange, problems: others, toolNames = [] } = props;
  const readOnly = Boolean(props.readOnly) || !onChange;
  const graph = useMemo(() => readGraph(value), [value]);
  const problems = useMemo(() => placeProblems(value, graph, others), [value, graph, others]);
  const history = useHistory(value, onChange);
  const sketch = graph.sketch ?? NOTHING;

  const [shown, show] = useState<Path>([]);
  useEffect(() => {
    const control = root.current?.querySelector<HTMLElement>(`[data-path="${CSS.escape(keyOf(shown))}"]`);
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
  }, [root, shown]);

  function edit(change: Edit, field?: Path): void {
    if (readOnly || !graph.sketch) return;
    try {
      history.change(rewrite(value, change), field && keyOf(field));
    } catch (error) {
      // As when an anchor would go that an alias still needs.
      toast.error("This change can only be made in the YAML.", { description: (error as Error).message });
    }
  }

  const selected = shown[0] === "states" && typeof shown[1] === "number" ? sketch.states[shown[1]] : undefined;
  const isDrawable = graph.sketch !== null;
  return { sketch, isDrawable, problems, toolNames, readOnly, history, edit, selected, show };
}
