import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";

/** The field `ca`, for a server whose certificate no public authority has signed. */
export function CertificateField({ stored }: { stored?: string | null }): ReactNode {
  return (
    <Field label="Certificate authority" hint="Only for a server whose certificate no public authority has signed.">
      <Textarea
        name="ca"
        rows={2}
        defaultValue={stored ?? ""}
        placeholder="-----BEGIN CERTIFICATE-----"
        spellCheck={false}
        className="font-mono text-xs"
      />
    </Field>
  );
}
