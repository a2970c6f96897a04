import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { createStore, useStore } from "zustand";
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

interface State {
  live: LiveTurn | null;
  error: Error | null;
}

interface LiveTurnControls extends State {
  /** False if the turn was refused, so that nothing of it is stored. */
  take: (request: TurnRequest) => Promise<boolean>;
  stop: () => void;
}

export function useLiveTurn({ transport, conversationId, isRunning, onConversation }: Options): LiveTurnControls {
  const queryClient = useQueryClient();
  const [store] = useState(() => createStore<State>(() => ({ live: null, error: null })));
  const { live, error } = useStore(store);
  const report = (failure: Error): void => store.setState({ error: failure });

  // The mode can change during a turn, which is then still stopped the way it came.
  const following = useRef<{ via: Transport; listening: AbortController }>(null);
  useEffect(() => () => following.current?.listening.abort(), []);

  async function follow(start: (listener: Listener) => Promise<void>, request?: TurnRequest): Promise<boolean> {
    following.current = { via: transport, listening: new AbortController() };
    const { signal } = following.current.listening;
    let knownId: string | undefined;

    function learn(id: string): void {
      knownId = id;
      if (!signal.aborted) onConversation(id);
    }

    store.setState({ live: { request, id: null, events: [], draft: "" }, error: null });
    await start({
      signal,
      onConversation: learn,
      onEvent(event) {
        store.setState((state) => ({ live: state.live && advance(state.live, event) }));
        if (event.type !== "turn.started") return;
        learn(event.conversation_id);
        void reloadTurns(queryClient, event.conversation_id);
      },
    }).catch((failure: Error) => signal.aborted || report(failure));

    // The live turn gives way only once the stored one is here, so that nothing flickers.
    // A refusal may mean that the conversation has moved on elsewhere, so it is read again then too.
    const shownId = knownId ?? conversationId;
    if (shownId) await reloadTurns(queryClient, shownId);
    store.setState({ live: null });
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
    stop: () => void following.current?.via.cancel(conversationId).catch(report),
  };
}
