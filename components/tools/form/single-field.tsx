import { useId, useState, type ReactNode } from "react";
import { isPlainEnter } from "@/components/playground/plain-enter";
import { Input, Textarea } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { Shape } from "./shape";
import { textFor, valueFrom } from "./values";

const READERS: Partial<Record<string, (text: string) => unknown>> = { text: String, number: Number };

export interface FieldProps {
  name: string;
  shape: Shape;
  isRequired: boolean;
  value: unknown;
  /** Undefined leaves the argument out. */
  onChange: (value: unknown) => void;
  /** Stands at the end of the caption. */
  action?: ReactNode;
}

/** A required field may be left empty, since how a tool takes bad arguments is worth testing too. */
export function SingleField(props: FieldProps): ReactNode {
  const { name, shape, isRequired, action } = props;
  const id = useId();
  const control = { id, "aria-required": isRequired, "aria-describedby": shape.description && `${id}-about` };
  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <Caption shape={shape} isRequired={isRequired} action={action}>
        <label htmlFor={id}>{name}</label>
      </Caption>
      <Control {...props} control={control} />
      <Description id={`${id}-about`} shape={shape} />
    </div>
  );
}

type CaptionProps = Pick<FieldProps, "shape" | "isRequired" | "action"> & { children: ReactNode };

export function Caption({ shape, isRequired, action, children }: CaptionProps): ReactNode {
  return (
    <div className="flex min-h-4 items-center gap-2 text-xs">
      <span className="min-w-0 font-mono font-medium wrap-anywhere">{children}</span>
      <span className="truncate text-faint">{[shape.label, isRequired && "required"].filter(Boolean).join(" · ")}</span>
      {action && <span className="-my-1.5 ml-auto">{action}</span>}
    </div>
  );
}

export function Description({ id, shape }: { id?: string; shape: Shape }): ReactNode {
  return (
    shape.description && (
      <p id={id} className="text-xs wrap-anywhere text-faint">
        {shape.description}
      </p>
    )
  );
}

function Control({ shape, value, onChange, control }: FieldProps & { control: object }): ReactNode {
  const show = shape.kind === "text" && typeof value === "string" ? String : textFor;
  const [text, setText] = useState(() => show(value));
  const [kind] = useState(
    shape.kind === "number" && value !== undefined && typeof value !== "number" ? "any" : shape.kind,
  );
  const placeholder = shape.default === undefined || shape.default === null ? undefined : textFor(shape.default);

  if (shape.kind === "choice") {
    // A value from the JSON view is sent even if it is no option, so it is shown.
    const isStray = value !== undefined && !shape.options.some((option) => textFor(option) === textFor(value));
    const options = [...shape.options, ...(isStray ? [value] : [])].map((option) => ({
      value: JSON.stringify(option),
      label: textFor(option),
    }));
    return (
      <Select
        {...control}
        options={[{ value: "", label: placeholder ? `Default: ${placeholder}` : "Not given" }, ...options]}
        value={JSON.stringify(value) ?? ""}
        onChange={(json) => onChange(json ? JSON.parse(json) : undefined)}
      />
    );
  }

  const read = READERS[kind] ?? valueFrom;
  const typing = {
    ...control,
    placeholder,
    value: text,
    onChange({ target }: { target: { value: string } }) {
      setText(target.value);
      onChange(target.value === "" ? undefined : read(target.value));
    },
  };
  if (kind === "number") return <Input {...typing} type="number" step="any" className="tabular-nums" />;
  return (
    <Textarea
      {...typing}
      rows={1}
      spellCheck={false}
      className="field-sizing-content max-h-64 min-h-8 resize-none"
      onKeyDown={(event) => {
        if (!isPlainEnter(event)) return;
        event.preventDefault();
        event.currentTarget.form?.requestSubmit();
      }}
    />
  );
}
