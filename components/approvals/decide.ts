import { createContext } from "react";
import type { Schemas } from "@/components/api/client";

/** False if the decision was not taken. What it throws is shown on the card. */
export type Decide = (decision: Schemas["Decision"]) => Promise<boolean>;

export interface Deciding {
  /** Absent where the cards can only be read. */
  decide?: Decide;
  /** A turn is running, and the server would refuse another. */
  isBusy?: boolean;
  /** Stands beside the buttons, or in their place. */
  hint: string;
}

/** Each chat says how the approval cards in it are answered. */
export const DecidingContext = createContext<Deciding>({ hint: "Only the user can answer this." });
