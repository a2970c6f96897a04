import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Select, type Option } from "@/components/ui/select";
import type { Mapping, TranscriptPreview } from "@/lib/runtime/calls/schema";

export interface ChoicesProps {
  preview: TranscriptPreview;
  /** What the user has chosen. The preview's own mapping adds what was recognised. */
  mapping: Mapping;
  onChange: (changes: Mapping) => void;
}

const LABELS = { speaker: "Speaker", text: "Text", start: "Start" };
const UNITS: Option<"" | "s" | "ms">[] = [
  { value: "", label: "Automatic" },
  { value: "s", label: "Seconds" },
  { value: "ms", label: "Milliseconds" },
];

export function ColumnChoices({ preview, mapping, onChange }: ChoicesProps): ReactNode {
  if (preview.format === "vtt" || preview.format === "srt") return null;
  const used = preview.mapping;
  const columns = preview.columns.map(({ name }) => ({ value: name, label: name }));
  const orUnchosen = (options: Option[], chosen?: string): Option[] =>
    chosen ? options : [{ value: "", label: "Choose…" }, ...options];

  // One list for both, since a row has an end or a duration.
  const endings = [
    ...columns.map(({ value }) => ({ value: `end:${value}`, label: value })),
    ...columns.map(({ value }) => ({ value: `duration:${value}`, label: `Start + ${value}` })),
  ];
  const ending = used.end ? `end:${used.end}` : used.duration && `duration:${used.duration}`;
  function chooseEnding(choice: string): void {
    const [field, column] = choice.split(/:([^]*)/);
    onChange({ end: field === "end" ? column : undefined, duration: field === "duration" ? column : undefined });
  }

  return (
    <>
      {(["speaker", "text", "start"] as const).map((field) => (
        <Field key={field} label={LABELS[field]}>
          <Select
            options={orUnchosen(columns, used[field])}
            value={mapping[field] ?? used[field] ?? ""}
            onChange={(column) => onChange({ [field]: column })}
          />
        </Field>
      ))}
      <Field label="End">
        <Select options={orUnchosen(endings, ending)} value={ending ?? ""} onChange={chooseEnding} />
      </Field>
      <Field label="Unit of times">
        <Select options={UNITS} value={mapping.unit ?? ""} onChange={(unit) => onChange({ unit: unit || undefined })} />
      </Field>
    </>
  );
}
