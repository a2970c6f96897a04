import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";

export type Values = Record<string, string>;

/** Each is left out of a request until it has been set. */
export interface Variables {
  template_vars?: Values;
  context?: Values;
}

/** By service, for as long as the tab is open. They may hold personal data, so they stay out of the URL. */
export const useVariables = create<Record<string, Variables>>()(
  persist(() => ({}), { name: "switchboard.variables", storage: createJSONStorage(() => sessionStorage) }),
);
