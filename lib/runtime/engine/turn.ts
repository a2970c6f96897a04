import type { Deployment } from "@/lib/agents/services/resolve";
import type { Opening } from "../conversations/append";
import type { TurnLog } from "../conversations/turn-log";
import type { SecretKeeper } from "../privacy/secret-keeper";
import type { Tool } from "../tools/tool";
import type { OnCall } from "./on-call";

/** A turn that holds its conversation, and has its input in the log. */
export interface OpenTurn {
  deployment: Deployment;
  opening: Opening;
  log: TurnLog;
  /** Whether a fallback may start over after text has come. It may not where a client has already shown that text. */
  restartable: boolean;
  call?: OnCall;
  /** Fires when the turn is stopped, and not when a caller only cuts in. */
  writeSignal?: AbortSignal;
  /** Set where tools are tried with no conversation. */
  trial?: { isDryRun: boolean };
  /** The tools that the agent's files call for, once `gatherTools` has run. */
  gathered?: Tool[];
  /** Made by `secretsOf`, if a tool needs it. */
  secrets?: SecretKeeper;
}

export interface TurnOutput {
  signal: AbortSignal;
  onText(text: string): void;
  onRestart(): void;
}
