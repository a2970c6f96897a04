import { CornerDownRight } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import { isPlainEnter } from "@/components/playground/plain-enter";
import { listOf, valueAt, type Path } from "../../document/loose";
import { appendAt } from "../../document/values";
import { useEditing } from "../editing";
import { ProseBox, StateSelect } from "./controls";
import { Group, ItemButtons } from "./parts";

export interface ListProps {
  path: Path;
  label: string;
  hint?: string;
}

/** A list's items, and a way to add `blank` to it and move to the control at `focus` within that. */
export function useList(path: Path, blank: unknown, focus: Path = []): { items: unknown[]; add: () => void } {
  const { sketch, edit, show } = useEditing();
  const items = listOf(valueAt(sketch.fields, path));
  return {
    items,
    add() {
      edit((document) => appendAt(document, path, blank));
      show([...path, items.length, ...focus]);
    },
  };
}

export function LineList(props: ListProps): ReactNode {
  const { path, label } = props;
  const { readOnly } = useEditing();
  const { items, add } = useList(path, "");

  function addOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
    if (readOnly || !isPlainEnter(event)) return;
    event.preventDefault();
    if (items.at(-1) !== "") add();
  }

  return (
    <Group {...props} add={{ label: `Add to ${label.toLowerCase()}`, run: add }}>
      {items.map((_, index) => (
        <div key={index} className="group/line relative">
          <ProseBox
            keepsEmpty
            path={[...path, index]}
            aria-label={`${label} ${index + 1}`}
            onKeyDown={addOnEnter}
            className="pr-8"
          />
          <span className="absolute top-0.5 right-0.5 flex rounded-md bg-raised opacity-0 group-hover/line:opacity-100 has-focus-visible:opacity-100 pointer-coarse:opacity-100">
            <ItemButtons list={path} index={index} name={`line ${index + 1}`} />
          </span>
        </div>
      ))}
    </Group>
  );
}

export function ExitList(props: ListProps): ReactNode {
  const { path } = props;
  const { items, add } = useList(path, { description: "" }, ["description"]);
  return (
    <Group {...props} add={{ label: "Add an exit", run: add }}>
      {items.map((_, index) => (
        <div key={index} className="space-y-1.5 rounded-lg border bg-sunken p-1.5">
          <ProseBox
            keepsEmpty
            path={[...path, index, "description"]}
            aria-label={`Condition of exit ${index + 1}`}
            placeholder="When to leave, in plain words"
          />
          <div className="flex items-center gap-1.5 pl-1.5">
            <CornerDownRight className="size-3.5 shrink-0 text-faint" />
            <StateSelect
              path={[...path, index, "next_state"]}
              aria-label={`Exit ${index + 1} leads to`}
              className="flex-1"
            />
            <ItemButtons list={path} index={index} name={`exit ${index + 1}`} />
          </div>
        </div>
      ))}
    </Group>
  );
}
