import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { PairsField } from "./form/pairs-field";

/** For whom a call outside any conversation is made. */
export interface Subject {
  scope_id?: string;
  context?: Record<string, unknown>;
}

interface SubjectFieldsProps {
  subject: Subject;
  /** False for a role that may not use a scope's secrets. */
  hasScope?: boolean;
  onChange: (subject: Subject) => void;
}

export function SubjectFields({ subject, hasScope = true, onChange }: SubjectFieldsProps): ReactNode {
  return (
    <div className="space-y-4">
      {hasScope && (
        <Field label="Scope" hint="The scope_id of an end user, whose secrets are then used.">
          <Input
            defaultValue={subject.scope_id}
            maxLength={256}
            autoComplete="off"
            onChange={({ target }) => onChange({ ...subject, scope_id: target.value.trim() || undefined })}
          />
        </Field>
      )}
      <fieldset className="min-w-0">
        <legend className="text-xs font-medium">Context</legend>
        <p className="mt-0.5 mb-2 text-xs text-faint">What your app would send: injected values, ids and roles.</p>
        <PairsField
          initial={subject.context ?? {}}
          addLabel="Add a value"
          onChange={(context) => onChange({ ...subject, context })}
        />
      </fieldset>
    </div>
  );
}
