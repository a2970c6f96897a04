import type { Schemas } from "@/components/api/client";

export type TurnRequest = Schemas["TurnRequest"];
export type TurnEvent = Schemas["TurnEvent"];

export interface Listener {
  onEvent: (event: TurnEvent) => void;
  /** For a transport that gets no events, and so learns of the conversation only from the reply. */
  onConversation: (conversationId: string) => void;
  /** Stops the listening. The turn goes on at the server. */
  signal: AbortSignal;
}

/** One way of taking turns. Each promise resolves when the turn closes, and rejects if it is refused. */
export interface Transport {
  take: (request: TurnRequest, listener: Listener) => Promise<void>;
  resume: (conversationId: string, listener: Listener) => Promise<void>;
  cancel: (conversationId: string) => Promise<void>;
}

export function closesTurn({ type }: { type: string }): boolean {
  return type === "turn.completed" || type === "turn.failed";
}

const FIRST_PAUSE_MS = 400;
const LONGEST_PAUSE_MS = 8_000;

export function pauseAfter(failures: number): number {
  return Math.min(FIRST_PAUSE_MS * 2 ** failures, LONGEST_PAUSE_MS);
}

/** Takes a turn in the open conversation. False if it was refused. */
export type Send = (
  input: Pick<TurnRequest, "message" | "external_event" | "tool_results" | "approvals">,
) => Promise<boolean>;
