import type { Deployment } from "@/lib/agents/services/resolve";
import type { Opening } from "../conversations/append";
import type { TurnLog } from "../conversations/turn-log";
import type { Tool } from "../tools/tool";

/** A turn that holds its conversation, and has its input in the log. */
export interface OpenTurn {
  deployment: Deployment;
  opening: Opening;
  log: TurnLog;
  tools: Tool[];
  /** Whether a fallback may start over after text has come. It may not where a client has already shown that text. */
  restartable: boolean;
}

export interface TurnOutput {
  signal: AbortSignal;
  onText(text: string): void;
  onRestart(): void;
}
