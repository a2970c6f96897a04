import { ArrowUp, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Banner } from "@/components/ui/banner";
import { IconButton } from "@/components/ui/button";
import { keyOf, type Path } from "../../document/loose";
import type { SketchState } from "../../document/sketch";
import { moveUp, removeAt } from "../../document/values";
import { useEditing } from "../editing";

export const FORM_HEADER = "flex h-12 shrink-0 items-center gap-2 border-b pr-2 pl-4";
export const FORM_BODY = "flex min-h-0 flex-1 flex-col gap-5 overflow-y-auto p-4 *:shrink-0";

/** What is wrong with a field or with anything in it. */
export function useFault(path: Path): string | undefined {
  const inside = `${keyOf(path)}.`;
  return useEditing().problems.find((problem) => problem.fieldText && `${keyOf(problem.path)}.`.startsWith(inside))
    ?.fieldText;
}

/** The problems of a state, or of the graph, that no one field is to blame for. */
export function FormProblems({ state }: { state: SketchState | undefined }): ReactNode {
  return useEditing()
    .problems.filter((problem) => problem.state === state && (!problem.fieldText || problem.path.length === 2))
    .map(({ text }, index) => (
      <Banner key={index} tone="danger" className="text-xs">
        {text}
      </Banner>
    ));
}

interface GroupProps {
  path: Path;
  label: string;
  hint?: string;
  /** What the plus adds, as in "Add an exit". */
  add?: { label: string; run: () => void };
  children: ReactNode;
}

/** A field that holds several controls. */
export function Group({ path, label, hint, add, children }: GroupProps): ReactNode {
  const { readOnly } = useEditing();
  const fault = useFault(path);
  return (
    <div role="group" aria-label={label} className="flex flex-col gap-1.5">
      <div className="flex items-center gap-2 text-xs">
        <span className="shrink-0 font-medium">{label}</span>
        <span title={hint} className="min-w-0 flex-1 truncate text-faint">
          {hint}
        </span>
        {add && !readOnly && <IconButton icon={Plus} label={add.label} onClick={add.run} className="-my-1.5 -mr-1" />}
      </div>
      {children}
      {fault && <p className="text-xs text-danger">{fault}</p>}
    </div>
  );
}

/** Buttons for one item of a list. */
export function ItemButtons({ list, index, name }: { list: Path; index: number; name: string }): ReactNode {
  const { readOnly, edit } = useEditing();
  if (readOnly) return null;
  return (
    <span className="flex shrink-0">
      {index > 0 && (
        <IconButton
          icon={ArrowUp}
          label={`Move ${name} up`}
          onClick={() => edit((document) => moveUp(document, list, index))}
        />
      )}
      <IconButton
        icon={X}
        label={`Remove ${name}`}
        onClick={() => edit((document) => removeAt(document, [...list, index]))}
      />
    </span>
  );
}
