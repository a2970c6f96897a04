import { Flag, Play, RotateCcw } from "lucide-react";
import type { ReactNode } from "react";
import { RETURNING_START, setTerminal, START } from "../../document/edits";
import type { Edit } from "../../document/rewrite";
import type { SketchState } from "../../document/sketch";
import { removeAt, setAt } from "../../document/values";
import { useEditing } from "../editing";

/** Whether conversations begin or end in a state. */
export function RoleToggles({ state }: { state: SketchState }): ReactNode {
  const { readOnly, edit } = useEditing();
  const { name, isStart, isReturningStart, isTerminal } = state;
  const makeStart: Edit = (document) => setAt(document, [START], name);
  const toggleReturning: Edit = (document) =>
    isReturningStart ? removeAt(document, [RETURNING_START]) : setAt(document, [RETURNING_START], name);
  const toggleTerminal: Edit = (document) => setTerminal(document, name, !isTerminal);

  const roles = [
    { label: "Start", icon: Play, isOn: isStart, toggle: makeStart },
    { label: "Returning start", icon: RotateCcw, isOn: isReturningStart, toggle: toggleReturning },
    ...(state.type === "action" || isTerminal
      ? [{ label: "Terminal", icon: Flag, isOn: isTerminal, toggle: toggleTerminal }]
      : []),
  ];

  return (
    <div className="flex flex-wrap gap-1.5">
      {roles.map(({ label, icon: Icon, isOn, toggle }) => (
        <button
          key={label}
          type="button"
          aria-pressed={isOn}
          disabled={readOnly || !name}
          onClick={() => edit(toggle)}
          className="flex h-6 items-center gap-1.5 rounded-full border border-line-strong px-2 text-xs text-muted enabled:hover:border-accent aria-pressed:border-accent/40 aria-pressed:bg-accent/10 aria-pressed:font-medium aria-pressed:text-accent"
        >
          <Icon className="size-3" />
          {label}
        </button>
      ))}
    </div>
  );
}
