import { useState, type ReactNode } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input, SecretInput, Textarea } from "@/components/ui/input";

/** The fields `name` and `value` of a form. */
export function SecretFields({ asksName, example }: { asksName: boolean; example: string }): ReactNode {
  const [hasLines, setHasLines] = useState(false);
  return (
    <>
      {asksName && (
        <Field label="Name" hint="Letters, digits and underscores. One of the same name is replaced.">
          <Input
            name="name"
            placeholder={example}
            pattern="\s*[A-Za-z_]\w*\s*"
            className="font-mono"
            autoComplete="off"
            spellCheck={false}
            required
          />
        </Field>
      )}
      <Field label="Value">
        {hasLines ? (
          <Textarea name="value" rows={5} className="font-mono" autoComplete="off" spellCheck={false} required />
        ) : (
          <SecretInput name="value" required />
        )}
      </Field>
      {/* A masked box drops the line breaks of what is pasted into it. */}
      <Checkbox
        label="It has several lines, like a private key"
        checked={hasLines}
        onChange={({ target }) => setHasLines(target.checked)}
      />
    </>
  );
}
