import { useMutation } from "@tanstack/react-query";
import { useSession } from "@/components/shell/session";
import { createUnsavedStore } from "@/components/ui/unsaved-store";
import { changesIn, type Draft } from "./draft";

interface Editing {
  draft: Draft;
  /** What the behavior was when the edits began. */
  start: Draft;
}

export interface Editor {
  draft: Draft;
  isChanged: boolean;
  isSaving: boolean;
  /** Why the last save failed. */
  error: Error | null;
  change: (changes: Partial<Draft>) => void;
  discard: () => void;
  save: (changes?: Partial<Draft>) => void;
}

/** By user, workspace and behavior. */
const useEditings = createUnsavedStore<Editing>("switchboard.behavior-drafts", isChanged);

export function useEditor(id: string, saved: Draft, send: (draft: Draft, start: Draft) => Promise<void>): Editor {
  const { user, workspace } = useSession();
  const key = `${user?.id} ${workspace.id} ${id}`;
  const keep = (editing: Editing | undefined) => useEditings.setState({ [key]: editing });
  const kept = useEditings((all) => all[key]);
  // Edits that were typed and taken back must not hide what someone else has saved since.
  const isStale = kept && !isChanged(kept) && isChanged({ draft: saved, start: kept.start });
  const editing = kept && !isStale ? kept : { draft: saved, start: saved };
  const { draft, start } = editing;
  const saving = useMutation({
    mutationFn: (changes: Partial<Draft>) => send({ ...draft, ...changes }, start),
    onSuccess: () => keep(undefined),
  });

  return {
    draft,
    isChanged: isChanged(editing),
    isSaving: saving.isPending,
    error: saving.error,
    change: (changes) => keep({ draft: { ...draft, ...changes }, start }),
    discard() {
      keep(undefined);
      saving.reset();
    },
    save: (changes = {}) => saving.mutate(changes),
  };
}

function isChanged({ draft, start }: Editing): boolean {
  return Object.keys(changesIn(draft, start)).length > 0;
}
