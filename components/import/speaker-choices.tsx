import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { formatCount } from "@/components/ui/format";
import { Select, type Option } from "@/components/ui/select";
import type { SpeakerChoice } from "@/lib/runtime/calls/schema";
import type { ChoicesProps } from "./column-choices";

const CHOICES: Option<SpeakerChoice | "">[] = [
  { value: "caller", label: "Caller" },
  { value: "agent", label: "Agent" },
  { value: "operator", label: "Operator" },
  { value: "skip", label: "Skip these rows" },
];

export function SpeakerChoices({ preview, mapping, onChange }: ChoicesProps): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-3 empty:hidden sm:grid-cols-3">
      {preview.speakers.map(({ name, rows, example, is }) => (
        <Field
          key={name}
          label={name ? `“${name}” is` : "A row with no speaker is"}
          hint={<span className="block truncate">{`${formatCount(rows, "row")} · ${example}`}</span>}
        >
          <Select
            options={is ? CHOICES : [{ value: "", label: "Choose…" }, ...CHOICES]}
            value={is ?? ""}
            onChange={(choice) => choice && onChange({ speakers: { ...mapping.speakers, [name]: choice } })}
          />
        </Field>
      ))}
    </div>
  );
}
