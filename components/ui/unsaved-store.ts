import { create, type StoreApi, type UseBoundStore } from "zustand";
import { createJSONStorage, persist, type StateStorage } from "zustand/middleware";

type Unsaved<Work> = Record<string, Work | undefined>;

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

/** Unsaved work by key. It outlasts other pages and a reload, and while there is any, closing the tab asks first. */
export function createUnsavedStore<Work>(
  name: string,
  isUnsaved: (work: Work) => boolean = () => true,
): UseBoundStore<StoreApi<Unsaved<Work>>> {
  const store = create<Unsaved<Work>>()(persist(() => ({}), { name, storage: createJSONStorage(() => tabStorage) }));
  globalThis.addEventListener?.("beforeunload", (event) => {
    if (Object.values(store.getState()).some((work) => work && isUnsaved(work))) event.preventDefault();
  });
  return store;
}
