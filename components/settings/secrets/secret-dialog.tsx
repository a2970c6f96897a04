import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api } from "@/components/api/client";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { reloadSecrets } from "./queries";
import { SecretFields } from "./secret-fields";

interface SecretDialogProps {
  /** Without it the dialog asks for one. */
  name?: string;
  /** For a scope's secret: its id, or "" to ask for it. */
  scopeId?: string;
  onClose: () => void;
}

export function SecretDialog({ name, scopeId, onClose }: SecretDialogProps): ReactNode {
  const queryClient = useQueryClient();
  const isForScope = scopeId !== undefined;
  const reach = isForScope
    ? `Only the conversations of ${scopeId || "that scope"} get it, from their next turn.`
    : "Every agent in this workspace gets it from its next turn.";

  async function save(field: FieldReader): Promise<void> {
    const body = { value: field("value"), scope_id: isForScope ? scopeId || field("scope").trim() : undefined };
    await api.PUT("/secrets/{name}", { params: { path: { name: name ?? field("name").trim() } }, body });
    await reloadSecrets(queryClient);
    onClose();
  }

  return (
    <Dialog
      title={name ? `Set ${name}` : "New secret"}
      description={`${reach} It is stored encrypted, and never shown again.`}
      onClose={onClose}
    >
      <Form submitLabel="Save secret" align="end" onSubmit={save}>
        {scopeId === "" && (
          <Field label="Scope" hint="Your id for one end user or customer.">
            <Input name="scope" pattern=".*\S.*" autoComplete="off" required />
          </Field>
        )}
        <SecretFields asksName={!name} example="CRM_TOKEN" />
      </Form>
    </Dialog>
  );
}
