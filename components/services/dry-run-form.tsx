import { useMutation, type UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Findings } from "./findings";
import { useReloadServices, type DryRun } from "./queries";

interface DryRunFormProps {
  dryRun: UseQueryResult<DryRun>;
  submitLabel: string;
  /** Given the change that was on show. */
  onSubmit: (shown: Schemas["VersionSetChange"]) => Promise<void>;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog's form, with what the server says of it. It can be sent only once a dry run of it has passed. */
export function DryRunForm({ dryRun, submitLabel, onSubmit, onClose, children }: DryRunFormProps): ReactNode {
  const reload = useReloadServices();
  const submit = useMutation({ mutationFn: onSubmit, onSuccess: onClose, onSettled: reload });
  const change = dryRun.isPlaceholderData || dryRun.error ? null : dryRun.data?.change;
  const error = dryRun.error ?? submit.error;

  return (
    <form
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        if (change) submit.mutate(change);
      }}
    >
      {children}
      <div className="sticky -bottom-[10vh] -mx-5 -mb-5 space-y-3 rounded-b-xl border-t bg-surface px-5 py-4">
        <div aria-live="polite" className="max-h-[30vh] space-y-3 overflow-y-auto empty:hidden">
          {dryRun.data && <Findings label="Rules" findings={dryRun.data.findings} />}
          {error && <Banner tone="danger">{error.message}</Banner>}
        </div>
        <div className="flex items-center justify-end gap-2 max-sm:flex-wrap">
          <p className="mr-auto text-xs text-muted max-sm:w-full">{verdictOf(dryRun.data)}</p>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!change?.changed} busy={submit.isPending}>
            {submitLabel}
          </Button>
        </div>
      </div>
    </form>
  );
}

function verdictOf(dryRun: DryRun | undefined): string {
  if (!dryRun) return "";
  if (!dryRun.change) return "A rule blocks this.";
  const { changed, before } = dryRun.change;
  if (!changed) return "Nothing would change.";
  if (!before) return "Clients can use it at once.";
  return before.serving_graph
    ? "Holds for new conversations. Running ones have a graph, and keep their versions."
    : "Holds from the next turn.";
}
