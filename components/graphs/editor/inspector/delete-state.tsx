import { Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useHotkeys } from "@/components/ui/use-hotkeys";
import { consequencesOf, removeState } from "../../document/removal";
import { titleOf, type SketchState } from "../../document/sketch";
import { useEditing } from "../editing";

export function DeleteState({ state }: { state: SketchState }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const ask = (): void => setAsking(true);
  useHotkeys({ Delete: ask, Backspace: ask });

  return (
    <>
      <IconButton icon={Trash2} label="Delete state" shortcut="Del" onClick={ask} />
      {isAsking && <Question state={state} onClose={() => setAsking(false)} />}
    </>
  );
}

function Question({ state, onClose }: { state: SketchState; onClose: () => void }): ReactNode {
  const { sketch, edit, show } = useEditing();
  const consequences = consequencesOf(sketch, state);

  function remove(): void {
    edit((document) => removeState(document, state));
    show([]);
  }

  return (
    <Dialog
      title={`Delete “${titleOf(state)}”?`}
      description={
        consequences.length > 0
          ? "This changes with it. You can undo it."
          : "Nothing else mentions it. You can undo this."
      }
      onClose={onClose}
    >
      {consequences.length > 0 && (
        <ul className="mb-4 max-h-64 list-disc space-y-1 overflow-y-auto rounded-lg border bg-sunken py-2.5 pr-3 pl-7 wrap-anywhere marker:text-faint">
          {consequences.map((sentence, index) => (
            <li key={index}>{sentence}</li>
          ))}
        </ul>
      )}
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="danger" onClick={remove}>
          Delete
        </Button>
      </div>
    </Dialog>
  );
}
