import type { Deployment } from "@/lib/agents/services/resolve";
import type { Opening } from "../conversations/append";
import type { TurnLog } from "../conversations/turn-log";

/** A turn that holds its conversation, and has its input in the log. */
export interface OpenTurn {
  deployment: Deployment;
  opening: Opening;
  log: TurnLog;
  /** Whether a fallback may start over after text has come. It may not where a client has already shown that text. */
  restartable: boolean;
}

export interface TurnOutput {
  signal: AbortSignal;
  onText(text: string): void;
  onRestart(): void;
}
