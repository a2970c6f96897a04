import { useState, type ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { ANY_FILE, type NewFileKind } from "./new-files";

interface PathDialogProps {
  /** What this throws is shown, and the dialog stays. */
  onSubmit: (path: string) => void;
  onClose: () => void;
}

export function NewFileDialog({ kind, onSubmit, onClose }: PathDialogProps & { kind: NewFileKind }): ReactNode {
  const [answer, setAnswer] = useState("");
  const path = kind.pathFor(answer.trim() || kind.example);
  const title = kind === ANY_FILE ? "New file" : `New ${kind.noun ?? kind.label.toLowerCase()}`;
  return (
    <Dialog title={title} description={kind.about} onClose={onClose}>
      <Form submitLabel="Add" align="end" onSubmit={() => onSubmit(path)}>
        <Field label={kind.asks} hint={kind.asks === "Name" && <span className="font-mono">{path}</span>}>
          <Input
            value={answer}
            onChange={({ target }) => setAnswer(target.value)}
            placeholder={kind.example}
            pattern=".*\S.*"
            autoComplete="off"
            required
          />
        </Field>
      </Form>
    </Dialog>
  );
}

export function RenameDialog({ path, onSubmit, onClose }: PathDialogProps & { path: string }): ReactNode {
  return (
    <Dialog title={`Rename ${path}`} description="Change the folders in its path to move it." onClose={onClose}>
      <Form submitLabel="Rename" align="end" onSubmit={(field) => onSubmit(field("path").trim())}>
        <Field label="Path">
          <Input name="path" defaultValue={path} spellCheck={false} autoComplete="off" required />
        </Field>
      </Form>
    </Dialog>
  );
}
