import { Redo2, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { IconButton } from "@/components/ui/button";
import { formatCount } from "@/components/ui/format";
import { Segmented } from "@/components/ui/segmented";
import { AddStateMenu } from "./add-state-menu";
import { useEditing } from "./editing";

const VIEWS = [
  { value: "canvas", label: "Canvas" },
  { value: "yaml", label: "YAML" },
] as const;
export type View = (typeof VIEWS)[number]["value"];

export function EditorToolbar({ view, onView }: { view: View; onView: (view: View) => void }): ReactNode {
  const { sketch, isDrawable, problems, readOnly, history } = useEditing();
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-2 border-b px-4 py-2">
      <Segmented label="View" options={VIEWS} value={view} onChange={onView} />
      {!readOnly && view === "canvas" && isDrawable && <AddStateMenu />}
      {!readOnly && (
        <span className="flex">
          <IconButton icon={Undo2} label="Undo" shortcut="Ctrl Z" disabled={!history.undo} onClick={history.undo} />
          <IconButton
            icon={Redo2}
            label="Redo"
            shortcut="Ctrl Shift Z"
            disabled={!history.redo}
            onClick={history.redo}
          />
        </span>
      )}
      <span className="ml-auto text-xs text-faint @max-lg:hidden">
        {isDrawable && formatCount(sketch.states.length, "state")}
      </span>
      <span role="status" className="flex">
        <Badge dot tone={problems.length > 0 ? "danger" : "success"}>
          {problems.length > 0 ? formatCount(problems.length, "problem") : "Valid"}
        </Badge>
      </span>
    </div>
  );
}
