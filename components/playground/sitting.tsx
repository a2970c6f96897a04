import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { TurnInspector } from "@/components/turns/turn-inspector";
import { useTurns } from "@/components/turns/use-turns";
import { Banner } from "@/components/ui/banner";
import { Segmented } from "@/components/ui/segmented";
import { Loaded } from "@/components/ui/states";
import { Composer } from "./chat/composer";
import { ModelLine } from "./chat/model-line";
import { Transcript } from "./chat/transcript";
import { Welcome } from "./chat/welcome";
import { GraphTabs } from "./graph/graph-tabs";
import { EndedNotice, OutdatedNotice } from "./graph/notices";
import { hasEnded, pinningTurnOf, servedGraphOf, walkOf } from "./graph/walk";
import type { TurnRequest } from "./transports/transport";
import { useTransport } from "./transports/use-transport";
import type { Choices } from "./use-choices";
import { useLiveTurn } from "./use-live-turn";
import { useVariables } from "./variables/store";
import { ExchangePanel } from "./wire/exchange-panel";
import { FramePanel } from "./wire/frame-panel";

const PANES = [
  { value: "conversation", label: "Conversation" },
  { value: "turns", label: "Inspector" },
] as const;

/** One conversation, from before its first turn until it is left. */
export function Sitting({ choices }: { choices: Choices }): ReactNode {
  const { service, versionSet, scope, mode, conversationId, change } = choices;
  const [pane, setPane] = useState<(typeof PANES)[number]["value"]>("conversation");
  const [selectedTurnId, select] = useState<string | null>(null);
  const variables = useVariables((byService) => byService[service.id]);
  const stored = useTurns(conversationId);
  const turns = stored.data ?? [];

  const { transport, log, dropSocket } = useTransport(service.id, mode);
  const { live, error, take, stop } = useLiveTurn({
    transport,
    conversationId,
    isRunning: turns.at(-1)?.status === "running",
    onConversation: (id) => change({ service: service.id, conversation: id }),
  });

  function send(input: TurnRequest): Promise<boolean> {
    select(null);
    const place = { conversation_id: conversationId || undefined, scope_id: scope || undefined };
    return take({ ...input, ...place, ...variables, version_set: versionSet?.name, traffic: "playground" });
  }

  const pinning = pinningTurnOf(turns);
  const graph = pinning?.graph ?? servedGraphOf(versionSet);
  const walk = walkOf(turns, live, selectedTurnId);
  const isOver = !live && hasEnded(turns);
  const restart = (): void => change({ conversation: "" });

  const inspector = <TurnInspector conversationId={conversationId} selectedTurnId={selectedTurnId} onSelect={select} />;
  const agent = { id: service.agent_id, version: versionSet?.serving_version };
  const nothingYet = conversationId ? (
    <Loaded query={stored}>{() => null}</Loaded>
  ) : (
    <Welcome agent={agent} onSend={send} />
  );

  return (
    <div className="flex min-h-0 flex-1 max-lg:flex-col">
      <div className="border-b px-4 py-2 lg:hidden">
        <Segmented label="Show" options={PANES} value={pane} onChange={setPane} />
      </div>
      <div className={clsx("flex min-h-0 min-w-0 flex-1 flex-col", pane !== "conversation" && "max-lg:hidden")}>
        {live || turns.length > 0 ? (
          <Transcript turns={turns} live={live} selectedTurnId={selectedTurnId} onSelect={select} onSend={send} />
        ) : (
          nothingYet
        )}
        <div className="mx-auto w-full max-w-3xl shrink-0 space-y-2 px-4 pb-2">
          {error && <Banner tone="danger">{error.message}</Banner>}
          {pinning && versionSet && !isOver && <OutdatedNotice turn={pinning} set={versionSet} onRestart={restart} />}
          {isOver ? (
            <EndedNotice state={walk.current} onRestart={restart} />
          ) : (
            <Composer isBusy={live !== null} onSend={send} onStop={conversationId ? stop : undefined} />
          )}
          <ModelLine set={versionSet} pinning={pinning} isBusy={live !== null} />
        </div>
        {mode === "rest" && <ExchangePanel log={log} />}
        {mode === "websocket" && <FramePanel log={log} onDrop={dropSocket} />}
      </div>
      <aside
        aria-label="Inspector"
        className={clsx(
          "flex min-h-0 flex-col bg-sunken max-lg:flex-1 lg:w-96 lg:border-l",
          graph ? "xl:w-[46%] xl:max-w-180" : "xl:w-108",
          pane !== "turns" && "max-lg:hidden",
        )}
      >
        {graph ? (
          <GraphTabs graph={graph} walk={walk}>
            {inspector}
          </GraphTabs>
        ) : (
          inspector
        )}
      </aside>
    </div>
  );
}
