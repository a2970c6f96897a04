import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, type Schemas } from "@/components/api/client";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";

const DAY_MS = 24 * 3600 * 1000;
const USUAL_DAYS = [90, 30, 14, 7, 3, 1];

interface DelegationDialogProps {
  agentId: string;
  name: string;
  terms: Schemas["Delegations"]["terms"];
  onClose: () => void;
}

export function DelegationDialog({ agentId, name, terms, onClose }: DelegationDialogProps): ReactNode {
  const queryClient = useQueryClient();
  const { max_duration_days: longest, context_keys: keys } = terms;
  const durations = [longest, ...USUAL_DAYS.filter((days) => days < longest)].map((days) => ({
    // The server works out the longest, since this clock may be ahead of its own.
    value: days === longest ? "" : String(days),
    label: days === 1 ? "1 day" : `${days} days`,
  }));

  async function grant(field: FieldReader): Promise<void> {
    const given = keys.map((key) => [key, field(`context.${key}`).trim()] as const).filter(([, value]) => value);
    const body = {
      from_scope_id: field("from").trim(),
      to_scope_id: field("to").trim(),
      context: Object.fromEntries(given),
      expires_at: field("days") ? new Date(Date.now() + Number(field("days")) * DAY_MS).toISOString() : undefined,
    };
    await api.POST("/agents/{id}/connections/{name}/delegations", { params: { path: { id: agentId, name } }, body });
    await queryClient.invalidateQueries({ queryKey: ["connections"] });
    onClose();
  }

  return (
    <Dialog
      title={`Delegate rows of ${name}`}
      description="The borrower reads and changes the lender's rows beside their own. Roles and secrets are not lent."
      onClose={onClose}
    >
      <Form submitLabel="Delegate" align="end" onSubmit={grant}>
        <div className="grid grid-cols-2 gap-3">
          <Field label="Lender's scope">
            <Input name="from" maxLength={256} required />
          </Field>
          <Field label="Borrower's scope">
            <Input name="to" maxLength={256} required />
          </Field>
        </div>
        {keys.map((key) => (
          <Field key={key} label={`Lender's ${key}`} hint="As your app sends it in the lender's context.">
            <Input name={`context.${key}`} required={keys.length === 1} />
          </Field>
        ))}
        <Field label="For">
          <Select name="days" options={durations} />
        </Field>
      </Form>
    </Dialog>
  );
}
