import type { ReactNode } from "react";
import { useEditing } from "../editing";
import { GraphForm } from "./graph-form";
import { StateForm } from "./state-form";

export function Inspector(): ReactNode {
  const { selected } = useEditing();
  return (
    <aside
      aria-label={selected ? "State" : "Whole graph"}
      className="relative flex shrink-0 flex-col bg-surface @max-3xl:border-t @3xl:w-92 @3xl:border-l"
    >
      {selected ? <StateForm key={selected.index} state={selected} /> : <GraphForm />}
    </aside>
  );
}
