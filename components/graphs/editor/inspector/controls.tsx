import clsx from "clsx";
import { useState, type ChangeEvent, type ComponentProps, type ReactNode } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Input, Textarea } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { keyOf, textOf, valueAt, type Path } from "../../document/loose";
import { removeAt, setAt } from "../../document/values";
import { useEditing } from "../editing";
import { useFault } from "./parts";

// Each of these controls edits the value at its `path` as you type.

interface Bound {
  path: Path;
  /** An empty text stays in the file, as an item of a list must. Otherwise the field is removed. */
  keepsEmpty?: boolean;
}

function useTyping({ path, keepsEmpty }: Bound, read: (text: string) => unknown = (text) => text) {
  const { sketch, readOnly, edit } = useEditing();
  const stored = textOf(valueAt(sketch.fields, path));
  // The file holds the tidy value, so the space or the decimal point that was just typed lives only here.
  const [typed, setTyped] = useState(stored);

  return {
    "data-path": keyOf(path),
    "aria-invalid": useFault(path) ? true : undefined,
    readOnly,
    value: textOf(read(typed.trim())) === stored ? typed : stored,
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
      const text = target.value.trim();
      setTyped(target.value);
      edit((document) => (text || keepsEmpty ? setAt(document, path, read(text)) : removeAt(document, path)), path);
    },
  };
}

export function ProseBox({ path, keepsEmpty, className, ...rest }: Bound & ComponentProps<"textarea">): ReactNode {
  const typing = useTyping({ path, keepsEmpty });
  return (
    <Textarea rows={1} {...rest} {...typing} className={clsx("field-sizing-content min-h-8 resize-none", className)} />
  );
}

export function WordBox({ path, keepsEmpty, ...rest }: Bound & ComponentProps<"input">): ReactNode {
  return <Input spellCheck={false} autoComplete="off" {...rest} {...useTyping({ path, keepsEmpty })} />;
}

/** What is not a number is stored as typed, and the graph's problems say so. */
export function NumberBox({ path, ...rest }: Bound & ComponentProps<"input">): ReactNode {
  const typing = useTyping({ path }, (text) => (text && Number.isFinite(Number(text)) ? Number(text) : text));
  return <Input inputMode="decimal" className="max-w-28" {...rest} {...typing} />;
}

export function FlagBox({ path, label }: { path: Path; label: string }): ReactNode {
  const { sketch, readOnly, edit } = useEditing();
  return (
    <Checkbox
      label={label}
      disabled={readOnly}
      checked={valueAt(sketch.fields, path) === true}
      onChange={({ target: { checked } }) =>
        edit((document) => (checked ? setAt(document, path, true) : removeAt(document, path)))
      }
    />
  );
}

interface StateSelectProps extends Pick<ComponentProps<"select">, "id" | "className" | "aria-label"> {
  path: Path;
  /** What it means to choose no state, where that is allowed. */
  none?: string;
}

export function StateSelect({ path, none, ...rest }: StateSelectProps): ReactNode {
  const { sketch, readOnly, edit } = useEditing();
  const value = textOf(valueAt(sketch.fields, path));
  const names = [...new Set(sketch.states.map(({ name }) => name))].filter(Boolean);
  const isMissing = value !== "" && !names.includes(value);
  const options = [
    ...(none || !value ? [{ value: "", label: none ?? "Choose a state" }] : []),
    ...(isMissing ? [{ value, label: `${value} (missing)` }] : []),
    ...names.map((name) => ({ value: name, label: name })),
  ];

  return (
    <Select
      {...rest}
      data-path={keyOf(path)}
      aria-invalid={isMissing || (!value && !none) || undefined}
      disabled={readOnly}
      options={options}
      value={value}
      onChange={(name) => edit((document) => (name ? setAt(document, path, name) : removeAt(document, path)))}
    />
  );
}
