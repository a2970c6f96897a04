import { create } from "zustand";

export interface Draft {
  text: string;
  /** The version that the edits began from. */
  base: number;
}

// Outside any page, so that a visit to the playground loses nothing.
const useDrafts = create<Record<string, Draft | undefined>>(() => ({}));

export function setDraft(graphId: string, draft: Draft | undefined): void {
  useDrafts.setState({ [graphId]: draft });
  if (Object.values(useDrafts.getState()).some(Boolean)) addEventListener("beforeunload", askBeforeLeaving);
  else removeEventListener("beforeunload", askBeforeLeaving);
}

/** A graph's unsaved text. */
export function useDraft(graphId: string): Draft | undefined {
  return useDrafts((drafts) => drafts[graphId]);
}

function askBeforeLeaving(event: BeforeUnloadEvent): void {
  event.preventDefault();
}
