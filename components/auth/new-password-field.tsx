import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";

export function NewPasswordField(): ReactNode {
  return (
    <Field label="Password" hint="At least 8 characters.">
      <Input name="password" type="password" autoComplete="new-password" minLength={8} required />
    </Field>
  );
}
