import { useSession } from "@/components/shell/session";
import { createUnsavedStore } from "@/components/ui/unsaved-store";
import { useNoticeOnLeaving } from "@/components/ui/use-notice-on-leaving";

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

export function useLeavingNotice(graphId: string): void {
  const key = useDraftKey(graphId);
  useNoticeOnLeaving(
    graphId,
    (id) => useDrafts.getState()[key] && { title: "The graph has unsaved changes", href: `/graphs/${id}` },
  );
}
