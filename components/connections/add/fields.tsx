import type { ComponentProps, ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";

type TextFieldProps = ComponentProps<"input"> & { label: string; hint?: ReactNode };

/** For names, paths and addresses, which no browser should correct or complete. */
export function CodeField({ label, hint, className, ...input }: TextFieldProps): ReactNode {
  return (
    <Field label={label} hint={hint} className={className}>
      <Input autoComplete="off" spellCheck={false} className="font-mono text-xs" {...input} />
    </Field>
  );
}

export function NameField(input: Partial<TextFieldProps>): ReactNode {
  return (
    <CodeField
      label="Name"
      name="name"
      hint="The model calls it by this."
      placeholder="crm"
      pattern="[A-Za-z0-9][\w.\-]*"
      title="Letters, digits, dots, dashes and underscores"
      maxLength={64}
      required
      {...input}
    />
  );
}

export function AddressField(input: TextFieldProps): ReactNode {
  return (
    <CodeField
      pattern="\s*(https?://|env:|scope:).+"
      title="An address that starts with https://"
      required
      {...input}
    />
  );
}

/** Asks for a secret's name, never for its value, which no file may hold. */
export function SecretNameField(input: TextFieldProps): ReactNode {
  return (
    <CodeField
      pattern="[A-Z_][A-Z0-9_]*"
      title="The secret's name in capitals, such as CRM_TOKEN, and not its value"
      {...input}
    />
  );
}
