import { useEffect } from "react";
import { toast } from "sonner";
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

/** Whoever leaves to try the graph must know that it lacks their edits. */
export function useLeavingNotice(graphId: string): void {
  useEffect(() => {
    toast.dismiss(graphId);
    return () => {
      if (!useDrafts.getState()[graphId]) return;
      toast.warning("The graph has unsaved changes", {
        id: graphId,
        description: "They are kept until you reload or close this tab.",
      });
    };
  }, [graphId]);
}

function askBeforeLeaving(event: BeforeUnloadEvent): void {
  event.preventDefault();
}
