import type { Actor } from "@/lib/access/actor";
import type { LooseEvent } from "../conversations/between-turns";
import type { Direction, EndReason, LineKind } from "../conversations/call-events";
import type { Operator } from "../conversations/operator-events";
import type { Traffic } from "../conversations/schema";
import type { ToolResult } from "../engine/schema";
import type { Decision } from "../tools/schema";
import type { CallFrame } from "./schema";

/** What carries a call: a WebSocket or a telephone. Its audio is mono at SAMPLE_RATE. */
export interface Line {
  kind: LineKind;
  /** Whether the far end can recognise and synthesise speech itself, as a browser can. */
  canSpeak: boolean;
  /** Whether there is an app at the far end to run client-side tools. */
  runsTools: boolean;
  /** Queues audio behind what is already queued. It may come faster than it plays. */
  play(samples: Float32Array): void;
  /** Asks for `Call.reachMark(name)` once all that is queued has been played. */
  mark(name: string): void;
  /** Drops what is queued. */
  clear(): void;
  send(frame: CallFrame): void;
  /** Gets ready to hand the caller to a number when the line closes, and gives that leg. Absent where it cannot. */
  dial?(number: string, from: { conversationId: string; firstLegId: string }): Promise<{ legId: string }>;
  /** Called once, when the call is over. */
  close(reason: EndReason): void;
}

export interface CallRequest {
  actor: Actor;
  serviceId: string;
  versionSet?: string;
  traffic?: Traffic;
  direction?: Direction;
  from?: string;
  to?: string;
  scopeId?: string;
  context?: Record<string, unknown>;
  templateVars?: Record<string, unknown>;
  /** An external event that the agent answers in place of its greeting. */
  opening?: string;
  /** For a call whose id was given out before it connected. */
  conversationId?: string;
  /** For a later leg of a transferred call. */
  firstLegId?: string;
  /** The telephone company's name for the call. */
  providerCallId?: string;
}

/** A call, as its line sees it. It stays the same across transfers to other services. */
export interface Call {
  /** The present leg's. */
  readonly conversationId: string;
  /** Resolves once the call is ready for more, so that a line can hold back a sender who is too fast. */
  hear(samples: Float32Array): Promise<void>;
  /** What the far end recognised by itself. */
  hearWords(text: string, isFinal: boolean): void;
  reachMark(name: string): void;
  press(digits: string): void;
  hold(isOn: boolean): void;
  answerTools(results: ToolResult[]): void;
  decide(decisions: Decision[]): void;
  /** Something happened in the client's app, for the agent to respond to. */
  tell(event: string): void;
  /** Resolves once the transcript and the recording are stored. It never throws, and may be called again. */
  end(reason: EndReason, error?: { code: string; message: string }): Promise<void>;
}

/** One leg of a call, as its observers and operators see it, in the process that runs it. */
export interface CallControls {
  workspaceId: string;
  conversationId: string;
  /** Every frame, backstage events included. Returns the way to stop. */
  onFrame(listener: (frame: CallFrame) => void): () => void;
  /** Both sides as they are played, in blocks of equal length, some twenty times a second. */
  onAudio(listener: (caller: Float32Array, agent: Float32Array) => void): () => void;
  /** Stops the agent at once and keeps it silent, or with null lets it speak again. It logs nothing. */
  setOperator(operator: Operator | null): void;
  /** Logs what an operator did, by the call's clock and ahead of its next turn. After the end it does nothing. */
  log(event: LooseEvent): Promise<void>;
  /** Says typed words in the agent's voice, and logs them as the operator's. */
  sayForOperator(text: string): void;
  /** Plays the operator's microphone to the caller, and logs its transcript. */
  hearOperator(samples: Float32Array): void;
  end(reason: EndReason): Promise<void>;
  /** Resolves once the leg has ended and is stored. */
  ended: Promise<void>;
}
