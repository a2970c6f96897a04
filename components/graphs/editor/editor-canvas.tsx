import { Workflow } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/states";
import GraphCanvas from "../canvas/graph-canvas";
import { addState, connect, freeName } from "../document/edits";
import { hasConditions } from "../document/fields";
import { listOf } from "../document/loose";
import type { SketchExit, SketchState } from "../document/sketch";
import { AddStateMenu } from "./add-state-menu";
import { useEditing } from "./editing";

export function EditorCanvas(): ReactNode {
  const { sketch, problems, selected, readOnly, edit, show } = useEditing();

  function select(state: SketchState | undefined, exit?: SketchExit): void {
    if (exit) show([...exit.path, exit.condition === null ? "next_state" : "description"]);
    else show(state ? ["states", state.index] : []);
  }

  function join(from: SketchState, to: string | undefined): void {
    const target = to ?? freeName(sketch, "action");
    edit((document) => {
      if (!to) addState(document, "action", target);
      connect(document, from, target);
    });
    const newExit = ["exit_conditions", listOf(from.fields.exit_conditions).length, "description"];
    if (to) show(["states", from.index, ...(hasConditions(from.type) ? newExit : [])]);
    else show(["states", sketch.states.length, "name"]);
  }

  if (sketch.states.length === 0) {
    return (
      <div className="flex flex-1 bg-sunken">
        <EmptyState
          icon={Workflow}
          title="No states yet"
          action={!readOnly && <AddStateMenu label="Add the first state" />}
        >
          A conversation begins in the first state, and moves on when an exit condition is met.
        </EmptyState>
      </div>
    );
  }

  return (
    <GraphCanvas
      sketch={sketch}
      density="full"
      selected={selected}
      problemsOf={(state) => problems.filter((problem) => problem.state === state).map(({ text }) => text)}
      onSelect={select}
      onConnect={readOnly ? undefined : join}
    />
  );
}
