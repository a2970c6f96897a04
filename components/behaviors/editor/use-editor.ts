import { useMutation } from "@tanstack/react-query";
import { create } from "zustand";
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

// Outside any page, so that a visit to a conversation or the playground loses nothing.
const useEditings = create<Record<string, Editing | undefined>>(() => ({}));

export function useEditor(id: string, saved: Draft, send: (draft: Draft, start: Draft) => Promise<void>): Editor {
  const kept = useEditings((all) => all[id]);
  // Edits that were typed and taken back must not hide what someone else has saved since.
  const isStale = kept && !isChanged(kept) && isChanged({ draft: saved, start: kept.start });
  const editing = kept && !isStale ? kept : { draft: saved, start: saved };
  const { draft, start } = editing;
  const saving = useMutation({
    mutationFn: (changes: Partial<Draft>) => send({ ...draft, ...changes }, start),
    onSuccess: () => keep(id, undefined),
  });

  return {
    draft,
    isChanged: isChanged(editing),
    isSaving: saving.isPending,
    error: saving.error,
    change: (changes) => keep(id, { draft: { ...draft, ...changes }, start }),
    discard() {
      keep(id, undefined);
      saving.reset();
    },
    save: (changes = {}) => saving.mutate(changes),
  };
}

function keep(id: string, editing: Editing | undefined): void {
  useEditings.setState({ [id]: editing });
  if (Object.values(useEditings.getState()).some(isChanged)) addEventListener("beforeunload", askBeforeLeaving);
  else removeEventListener("beforeunload", askBeforeLeaving);
}

function isChanged(editing: Editing | undefined): boolean {
  return editing !== undefined && Object.keys(changesIn(editing.draft, editing.start)).length > 0;
}

function askBeforeLeaving(event: BeforeUnloadEvent): void {
  event.preventDefault();
}
