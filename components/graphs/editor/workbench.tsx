import { FileCode } from "lucide-react";
import { useRef, useState, type ReactNode } from "react";
import { CodeEditor } from "@/components/editor/code-editor";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";
import type { PlacedProblem } from "../document/problems";
import type { GraphEditorProps } from "../graph-editor";
import { GRAPH_FILE } from "../starter-graph";
import { EditingContext, useEditingState } from "./editing";
import { EditorCanvas } from "./editor-canvas";
import { EditorToolbar, type View } from "./editor-toolbar";
import { Inspector } from "./inspector/inspector";
import { ProblemList } from "./problem-list";
import { useUndoKeys } from "./use-undo-keys";

export default function Workbench(props: GraphEditorProps): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const editing = useEditingState(props, root);
  const { isDrawable, problems, history, readOnly } = editing;
  const [view, setView] = useState<View>("canvas");
  const [goTo, setGoTo] = useState<{ line: number }>();
  useUndoKeys(history, root);

  function showLine(line = 1): void {
    setView("yaml");
    setGoTo({ line });
  }

  function open({ path, line }: PlacedProblem): void {
    if (view === "canvas" && isDrawable) editing.show([...path]);
    else showLine(line);
  }

  const [first] = problems;
  const undrawable = (
    <div className="flex flex-1 bg-sunken">
      <EmptyState
        icon={FileCode}
        title="This text cannot be drawn"
        action={<Button onClick={() => showLine(first?.line)}>{readOnly ? "See the YAML" : "Mend the YAML"}</Button>}
      >
        Nothing of it is lost. The canvas comes back once it reads as YAML with a list of states.
      </EmptyState>
    </div>
  );

  return (
    <EditingContext value={editing}>
      <div ref={root} className="@container flex min-h-0 min-w-0 flex-1 flex-col">
        <EditorToolbar view={view} onView={setView} />
        <div className="flex min-h-0 flex-1 @max-3xl:flex-col @max-3xl:overflow-y-auto">
          <div className="flex min-h-0 min-w-0 flex-1 flex-col @max-3xl:min-h-[60vh]">
            {view === "canvas" && (isDrawable ? <EditorCanvas /> : undrawable)}
            {view === "yaml" && (
              <div className="min-h-0 flex-1">
                <CodeEditor
                  path={GRAPH_FILE}
                  label={GRAPH_FILE}
                  value={props.value}
                  onChange={(text) => history.change(text, "yaml")}
                  problems={problems}
                  readOnly={readOnly}
                  goTo={goTo}
                />
              </div>
            )}
            <ProblemList onOpen={open} />
          </div>
          {view === "canvas" && isDrawable && <Inspector />}
        </div>
      </div>
    </EditingContext>
  );
}
