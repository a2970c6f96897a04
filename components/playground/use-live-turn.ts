import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { reloadTurns } from "@/components/turns/use-turns";
import { advance, type LiveTurn } from "./live-turn";
import type { Listener, Transport, TurnRequest } from "./transports/transport";

interface Options {
  transport: Transport;
  conversationId: string;
  /** Whether the stored conversation says that a turn is running. */
  isRunning: boolean;
  onConversation: (id: string) => void;
}

interface LiveTurnControls {
  live: LiveTurn | null;
  error: Error | null;
  /** False if the turn was refused, so that nothing of it is stored. */
  take: (request: TurnRequest) => Promise<boolean>;
  stop: () => void;
}

export function useLiveTurn({ transport, conversationId, isRunning, onConversation }: Options): LiveTurnControls {
  const queryClient = useQueryClient();
  const [live, setLive] = useState<LiveTurn | null>(null);
  const [error, setError] = useState<Error | null>(null);
  const listening = useRef<AbortController>(null);
  useEffect(() => () => listening.current?.abort(), []);

  async function follow(start: (listener: Listener) => Promise<void>, request?: TurnRequest): Promise<boolean> {
    const { signal } = (listening.current = new AbortController());
    let knownId: string | undefined;
    function learn(id: string): void {
      knownId = id;
      if (!signal.aborted) onConversation(id);
      void reloadTurns(queryClient, id);
    }

    setError(null);
    setLive({ request, id: null, events: [], draft: "" });
    await start({
      signal,
      onConversation: learn,
      onEvent(event) {
        if (event.type === "turn.started") learn(event.conversation_id);
        setLive((turn) => turn && advance(turn, event));
      },
    }).catch((failure: Error) => signal.aborted || setError(failure));

    // The live turn gives way only once the stored one is here, so that nothing flickers.
    if (knownId) await reloadTurns(queryClient, knownId);
    setLive(null);
    return knownId !== undefined;
  }

  // A turn that began before a reload, in another tab or in another mode.
  const isUnfollowed = isRunning && !live && !error;
  const resume = useEffectEvent(() => void follow((listener) => transport.resume(conversationId, listener)));
  useEffect(() => {
    if (isUnfollowed) resume();
  }, [isUnfollowed]);

  return {
    live,
    error,
    take: (request) => follow((listener) => transport.take(request, listener), request),
    stop: () => void transport.cancel(conversationId).catch(setError),
  };
}
