import { useState, type ComponentProps, type ReactNode } from "react";
import { Input } from "@/components/ui/input";
import { useEditing } from "../editing";

interface NameBoxProps extends Omit<ComponentProps<"input">, "value"> {
  value: string;
  /** Why a name cannot be taken, if it cannot. */
  objection: (name: string) => string | undefined;
  onRename: (name: string) => void;
}

/** Renames on Enter or on leaving, since a half-typed name may be another's, and references would follow it. */
export function NameBox({ value, objection, onRename, ...rest }: NameBoxProps): ReactNode {
  const { readOnly } = useEditing();
  const [draft, setDraft] = useState<string>();
  const name = draft?.trim() ?? value;
  const error = name === value ? undefined : objection(name);

  function finish(): void {
    if (error) return;
    if (name !== value) onRename(name);
    setDraft(undefined);
  }

  return (
    <div className="min-w-0 flex-1">
      <Input
        spellCheck={false}
        autoComplete="off"
        {...rest}
        readOnly={readOnly}
        aria-invalid={error ? true : rest["aria-invalid"]}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={finish}
        onKeyDown={({ key }) => {
          if (key === "Enter") finish();
          if (key === "Escape") setDraft(undefined);
        }}
      />
      {error && (
        <p role="alert" className="mt-1.5 text-xs text-danger">
          {error}
        </p>
      )}
    </div>
  );
}
