import { useMutation, useQueryClient } from "@tanstack/react-query";
import { lazy, Suspense, useState, type ReactNode } from "react";
import { toast } from "sonner";
import type { Schemas } from "@/components/api/client";
import { Button } from "@/components/ui/button";
import { formatCount } from "@/components/ui/format";
import { Tooltip } from "@/components/ui/tooltip";
import { useSaveKey } from "@/components/ui/use-save-key";
import type { Draft } from "./draft";
import { useDraftStore } from "./draft-store";
import { ReviewDialog } from "./review-dialog";
import { saveDrafts } from "./save-drafts";
import { useLeavingNotice } from "./use-leaving-notice";

const ConflictDialog = lazy(() => import("./conflict-dialog"));

interface SaveControlsProps {
  agent: Schemas["Agent"];
  /** Whether an editor is on show. Elsewhere the controls appear only while something is unsaved. */
  isEditing: boolean;
  onSaved: () => void;
}

export function SaveControls({ agent, isEditing, onSaved }: SaveControlsProps): ReactNode {
  const client = useQueryClient();
  const store = useDraftStore(agent.id);
  const [isReviewing, setReviewing] = useState(false);
  const count = store.drafts.length;
  useLeavingNotice(agent, store);

  const save = useMutation({
    mutationFn: (summary?: string) => saveDrafts(client, agent.id, store, summary),
    onSuccess(outcome) {
      setReviewing(false);
      void client.invalidateQueries({ queryKey: ["agents"] });
      if ("clashes" in outcome) return;
      const { version, isNew } = outcome;
      // Earlier refusals, and offers to undo, no longer hold.
      for (const { id } of toast.getToasts()) toast.dismiss(id);
      toast.success(isNew ? `Saved as version ${version}` : `Version ${version} already has this`);
      onSaved();
    },
    onError: ({ message }) => !isReviewing && toast.error("Nothing was saved", { description: message }),
  });
  const conflict = save.data && "clashes" in save.data ? save.data : undefined;
  useSaveKey(() => count > 0 && !save.isPending && !isReviewing && !conflict && save.mutate(undefined));

  function resolve(resolved: Draft[]): void {
    const isResolved = (draft: Draft): boolean => resolved.some(({ path }) => path === draft.path);
    const remaining = resolved.filter(({ before, after }) => before !== after);
    store.change((drafts) => [...drafts.filter((draft) => !isResolved(draft)), ...remaining]);
    if (store.current().length > 0) save.mutate(save.variables);
    else save.reset();
  }

  if (count === 0 && !isEditing) return null;
  return (
    <>
      {count > 0 && (
        <Button variant="ghost" onClick={() => setReviewing(true)}>
          <span className="size-1.5 rounded-full bg-warning" />
          {formatCount(count, "unsaved file")}
        </Button>
      )}
      <Tooltip content="Save every change as one version" shortcut="⌘S">
        <Button variant="primary" disabled={count === 0} busy={save.isPending} onClick={() => save.mutate(undefined)}>
          Save
        </Button>
      </Tooltip>
      {isReviewing && (
        <ReviewDialog agent={agent} store={store} onSave={save.mutateAsync} onClose={() => setReviewing(false)} />
      )}
      {conflict && (
        <Suspense>
          <ConflictDialog {...conflict} onResolve={resolve} onClose={save.reset} />
        </Suspense>
      )}
    </>
  );
}
