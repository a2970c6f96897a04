import { createStore, type StoreApi } from "zustand";
import type { Schemas } from "@/components/api/client";

export interface Reply {
  status: number;
  headers: [string, string][];
  body: unknown;
  durationMs: number;
}

export interface Exchange {
  id: number;
  path: string;
  request: Schemas["TurnRequest"];
  reply: Reply | "waiting" | "lost";
}

export type FrameEntry =
  { direction: "sent" | "received"; frame: { type?: string } } | { direction: "note"; text: string };
export type LoggedFrame = FrameEntry & { id: number; at: number };
export type SocketState = "connecting" | "connected" | "reconnecting";

/** What went over the wire in this page, for the REST and WebSocket panels. */
export type WireLog = StoreApi<{ exchanges: Exchange[]; frames: LoggedFrame[]; socket: SocketState }>;

export const MOST_FRAMES = 500;

let lastId = 0;

export function createWireLog(): WireLog {
  return createStore(() => ({ exchanges: [], frames: [], socket: "connecting" }));
}

export function addExchange(log: WireLog, path: string, request: Exchange["request"]): number {
  const id = ++lastId;
  log.setState(({ exchanges }) => ({ exchanges: [...exchanges, { id, path, request, reply: "waiting" }] }));
  return id;
}

export function settleExchange(log: WireLog, id: number, reply: Exchange["reply"]): void {
  log.setState(({ exchanges }) => ({
    exchanges: exchanges.map((exchange) => (exchange.id === id ? { ...exchange, reply } : exchange)),
  }));
}

export function addFrame(log: WireLog, entry: FrameEntry): void {
  const logged = { ...entry, id: ++lastId, at: Date.now() };
  log.setState(({ frames }) => ({ frames: [...frames, logged].slice(-MOST_FRAMES) }));
}
