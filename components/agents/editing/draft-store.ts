import { create } from "zustand";
import { createJSONStorage, persist, type StateStorage } from "zustand/middleware";
import { useSession } from "@/components/shell/session";
import type { Draft } from "./draft";

const NONE: Draft[] = [];

const tabStorage: StateStorage = {
  getItem: (name) => sessionStorage.getItem(name),
  removeItem: (name) => sessionStorage.removeItem(name),
  setItem(name, value) {
    try {
      sessionStorage.setItem(name, value);
    } catch {
      // Too large to keep. An older copy must not come back in its place.
      sessionStorage.removeItem(name);
    }
  },
};

/** By user and agent. They outlast a visit to another page, and a reload. */
const useStore = create<Record<string, Draft[]>>()(
  persist(() => ({}), { name: "switchboard.drafts", storage: createJSONStorage(() => tabStorage) }),
);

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
    change: (next) => useStore.setState({ [key]: next(current()) }),
  };
}

// For as long as the tab lives, since drafts stay when their page is left.
globalThis.addEventListener?.("beforeunload", (event) => {
  if (Object.values(useStore.getState()).some((drafts) => drafts.length > 0)) event.preventDefault();
});
