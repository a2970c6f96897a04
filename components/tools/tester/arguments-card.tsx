import { useState, type ReactNode } from "react";
import { parseLoosely } from "@/components/playground/parse-loosely";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { Segmented } from "@/components/ui/segmented";
import { SchemaFields } from "../form/schema-fields";
import { isValues, valuesOf, type Values } from "../form/shape";
import { blankOf } from "../form/values";

const VIEWS = [
  { value: "form", label: "Form" },
  { value: "json", label: "JSON" },
] as const;

export interface ArgumentsCardProps {
  schema: unknown;
  /** A change of it starts the fields afresh, and leaves the header as it is. */
  edition?: string;
  onSubmit: (values: Values) => void;
  header?: ReactNode;
  footer: ReactNode;
}

interface Draft {
  edition: string;
  values: Values;
  /** The text of the JSON view, while that is shown. */
  json?: string;
}

export function ArgumentsCard({ schema, edition = "", onSubmit, header, footer }: ArgumentsCardProps): ReactNode {
  const initial = valuesOf(blankOf(schema, schema));
  const [kept, setDraft] = useState<Draft>({ edition, values: initial });
  if (kept.edition !== edition) setDraft({ edition, values: initial });
  const { values, json } = kept;
  const isReadable = json === undefined || isValues(parseLoosely(json));

  function type(text: string): void {
    const parsed = parseLoosely(text);
    setDraft({ edition, json: text, values: isValues(parsed) ? parsed : values });
  }

  const views = (
    <Segmented
      label="Arguments as"
      options={VIEWS}
      value={json === undefined ? "form" : "json"}
      onChange={(view) =>
        setDraft({ edition, values, json: view === "json" ? JSON.stringify(values, null, 2) : undefined })
      }
    />
  );

  return (
    <form
      onKeyDown={({ key, metaKey, ctrlKey, defaultPrevented, currentTarget }) => {
        if (key === "Enter" && (metaKey || ctrlKey) && !defaultPrevented) currentTarget.requestSubmit();
      }}
      onSubmit={(event) => {
        event.preventDefault();
        if (isReadable) onSubmit(values);
      }}
    >
      <Card flush title="Arguments" actions={<div className="-my-1 flex">{views}</div>}>
        {header}
        <div className="p-4">
          {json === undefined ? (
            <SchemaFields
              key={kept.edition}
              schema={schema}
              values={values}
              onChange={(next) => setDraft({ edition, values: next })}
            />
          ) : (
            <Field label="As JSON" error={isReadable ? undefined : "This is not a JSON object."}>
              <Textarea
                value={json}
                spellCheck={false}
                onChange={({ target }) => type(target.value)}
                className="field-sizing-content min-h-32 font-mono"
              />
            </Field>
          )}
        </div>
        {footer}
      </Card>
    </form>
  );
}
