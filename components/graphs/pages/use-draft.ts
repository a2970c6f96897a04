import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent } from "react";
import { toast } from "sonner";
import { useSession } from "@/components/shell/session";
import { createUnsavedStore } from "@/components/ui/unsaved-store";

export interface Draft {
  text: string;
  /** The version that the edits began from. */
  base: number;
}

/** By user and graph. */
const useDrafts = createUnsavedStore<Draft>("switchboard.graph-drafts");

function useDraftKey(graphId: string): string {
  return `${useSession().user?.id} ${graphId}`;
}

/** A graph's unsaved text. */
export function useDraft(graphId: string): [draft: Draft | undefined, setDraft: (draft: Draft | undefined) => void] {
  const key = useDraftKey(graphId);
  return [useDrafts((drafts) => drafts[key]), (draft) => useDrafts.setState({ [key]: draft })];
}

/** Whoever leaves to try the graph must know that it lacks their edits. */
export function useLeavingNotice(graphId: string): void {
  const router = useRouter();
  const key = useDraftKey(graphId);
  const notify = useEffectEvent((id: string) => {
    if (!useDrafts.getState()[key]) return;
    toast.warning("The graph has unsaved changes", {
      id,
      description: "They are kept in this tab, but not in use until you save.",
      action: { label: "Go back", onClick: () => router.push(`/graphs/${id}`) },
    });
  });
  useEffect(() => {
    toast.dismiss(graphId);
    return () => notify(graphId);
  }, [graphId]);
}
