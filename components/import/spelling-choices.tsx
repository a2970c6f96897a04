import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Select, type Option } from "@/components/ui/select";
import { FIELDS } from "@/lib/runtime/calls/schema";
import type { ChoicesProps } from "./column-choices";
import type { Reading } from "./draft";

const ENCODINGS = Object.entries({
  "": "Automatic",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  macintosh: "Mac Roman",
  shift_jis: "Japanese",
  gbk: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
}).map(([value, label]) => ({ value, label }));

const MARKS: Option<"" | "." | ",">[] = [
  { value: "", label: "Choose…" },
  { value: ".", label: "Point: 1,234.5" },
  { value: ",", label: "Comma: 1.234,5" },
];

/** Another list has other columns. */
const NO_COLUMNS = Object.fromEntries(FIELDS.map((field) => [field, undefined]));

/** Choices that few files need. Each shows once the file leaves it in doubt. */
export function SpellingChoices({
  reading,
  mapping,
  onChange,
}: Omit<ChoicesProps, "preview"> & { reading: Reading }): ReactNode {
  const { preview, problem } = reading;
  const lists = preview?.lists.map((path) => ({ value: path, label: path || "The whole file" })) ?? [];
  // Letters beyond ASCII are where a code page that was misjudged would show.
  const hasAccents = preview?.rows.some(({ text }) => /[À-ÿ]/.test(text));
  const isListInDoubt = problem?.code === "ambiguous_list";

  return (
    <>
      {lists.length > 1 && (
        <Field label="Rows from">
          <Select
            options={isListInDoubt ? [{ value: "?", label: "Choose…" }, ...lists] : lists}
            value={isListInDoubt ? "?" : (preview?.mapping.list ?? "")}
            onChange={(list) => onChange({ list, ...NO_COLUMNS })}
          />
        </Field>
      )}
      {(mapping.encoding || problem?.code === "unknown_encoding" || hasAccents) && (
        <Field label="Encoding">
          <Select
            options={ENCODINGS}
            value={mapping.encoding ?? ""}
            onChange={(name) => onChange({ encoding: name || undefined })}
          />
        </Field>
      )}
      {(mapping.decimal_mark || problem?.code === "ambiguous_number") && (
        <Field label="Decimal mark">
          <Select
            options={MARKS}
            value={mapping.decimal_mark ?? ""}
            onChange={(mark) => onChange({ decimal_mark: mark || undefined })}
          />
        </Field>
      )}
    </>
  );
}
