import { useSession } from "@/components/shell/session";
import { createUnsavedStore } from "@/components/ui/unsaved-store";
import type { Draft } from "./draft";

const NONE: Draft[] = [];

/** By user and agent. */
const useStore = createUnsavedStore<Draft[]>("switchboard.drafts");

export interface DraftStore {
  drafts: Draft[];
  /** As they are at this moment, for work that outlasts a render. */
  current: () => Draft[];
  change: (next: (drafts: Draft[]) => Draft[]) => void;
}

export function useDraftStore(agentId: string): DraftStore {
  const key = `${useSession().user?.id} ${agentId}`;
  const current = (): Draft[] => useStore.getState()[key] ?? NONE;
  return {
    drafts: useStore((all) => all[key] ?? NONE),
    current,
    change(next) {
      const drafts = next(current());
      useStore.setState({ [key]: drafts.length > 0 ? drafts : undefined });
    },
  };
}
