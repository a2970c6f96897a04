import { ArrowRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { SetDiff } from "./diff/set-diff";
import { DryRunForm } from "./dry-run-form";
import { useDryRun } from "./queries";
import { EDGE, nextStop, PREVIEW, RELEASE, setNamed, type Service } from "./service";
import { summaryOf } from "./sets/aspects";

interface PromoteDialogProps {
  service: Service;
  source: string;
  onClose: () => void;
}

export function PromoteDialog({ service, source, onClose }: PromoteDialogProps): ReactNode {
  const [body, setBody] = useState({ from: source, to: nextStop(service, source), backup: true });
  const { from, to, backup } = body;
  const path = { id: service.id };
  const dryRun = useDryRun(service.id, body, () =>
    dataOf(api.POST("/services/{id}/promote", { params: { path, query: { dry_run: "true" } }, body })),
  );

  async function promote({ after }: Schemas["VersionSetChange"]): Promise<void> {
    await api.POST("/services/{id}/promote", { params: { path }, body: { ...body, expect: after.fingerprint } });
    toast.success(`${to} now serves ${summaryOf(after)}.`);
  }

  const names = service.version_sets.map(({ name }) => name);
  const targets = [...new Set([...names, PREVIEW])].filter((name) => name !== EDGE && name !== from);
  // A blocked promotion has no reply to show, but what it would change is still worth seeing.
  const change = dryRun.isPlaceholderData ? null : dryRun.data?.change;
  const before = change ? change.before : setNamed(service, to);
  const after = change ? change.after : setNamed(service, from);

  return (
    <Dialog
      size="lg"
      title="Promote"
      description="The target is pinned to the versions that the source serves now, so later edits do not reach it."
      onClose={onClose}
    >
      <DryRunForm dryRun={dryRun} submitLabel={`Promote to ${to}`} onSubmit={promote} onClose={onClose}>
        <div className="grid grid-cols-[1fr_auto_1fr] items-end gap-3">
          <Field label="From">
            <Select
              options={names.map((name) => ({ value: name, label: name }))}
              value={from}
              onChange={(next) => setBody({ ...body, from: next, to: next === to ? nextStop(service, next) : to })}
            />
          </Field>
          <ArrowRight className="mb-2 size-4 text-faint" />
          <Field label="To">
            <Select
              options={targets.map((name) => ({ value: name, label: names.includes(name) ? name : `${name} (new)` }))}
              value={to}
              onChange={(next) => setBody({ ...body, to: next })}
            />
          </Field>
        </div>
        {to === RELEASE && (
          <Checkbox
            label="Back release up, for a rollback"
            checked={backup}
            onChange={({ target }) => setBody({ ...body, backup: target.checked })}
          />
        )}
        {after && (
          <SetDiff
            agentId={service.agent_id}
            before={before ?? null}
            after={after}
            labels={[`${to} now`, `${to} after`]}
          />
        )}
      </DryRunForm>
    </Dialog>
  );
}
