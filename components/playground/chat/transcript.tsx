import { useEffect, type ReactNode } from "react";
import { eventsOfType, toolResultsOf } from "@/components/turns/outcome";
import type { Turn } from "@/components/turns/use-turns";
import type { LiveTurn } from "../live-turn";
import type { Send } from "../transports/transport";
import { useStickToEnd } from "../use-stick-to-end";
import { ToolResultsForm } from "./tool-results-form";
import { LiveTurnBlock, TurnBlock } from "./turn-block";

interface TranscriptProps {
  turns: Turn[];
  live: LiveTurn | null;
  selectedTurnId: string | null;
  onSelect: (turnId: string) => void;
  onSend: Send;
}

export function Transcript({ turns, live, selectedTurnId, onSelect, onSend }: TranscriptProps): ReactNode {
  const box = useStickToEnd();
  useEffect(() => {
    if (selectedTurnId) box.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [box, selectedTurnId]);

  const isBusy = live !== null;
  useEffect(() => {
    if (isBusy) box.current?.scrollTo({ top: box.current.scrollHeight });
  }, [box, isBusy]);

  // While a turn is followed, what has been heard of it is newer than what was last read from the store.
  const settled = turns.filter(({ id, status }) => !live || (id !== live.id && status !== "running"));
  const results = toolResultsOf(live ? [...settled, { ...live, kept: true }] : settled);
  const calls = settled.flatMap(({ events }) => eventsOfType(events, "tool.called"));
  const waiting = calls.filter(({ runs_on, call_id }) => runs_on === "client" && !results.has(call_id));

  return (
    <div
      ref={box}
      role="log"
      aria-label="Conversation"
      aria-busy={isBusy}
      className="relative min-h-0 flex-1 overflow-y-auto"
    >
      <div className="mx-auto flex max-w-3xl flex-col gap-1 px-1 py-3">
        {settled.map((turn) => (
          <TurnBlock
            key={turn.id}
            turn={turn}
            results={results}
            isSelected={turn.id === selectedTurnId}
            onSelect={() => onSelect(turn.id)}
            onRetry={turn === turns.at(-1) && !live ? onSend : undefined}
          />
        ))}
        {waiting.length > 0 && (
          <div hidden={isBusy} className="px-3 pb-1">
            <ToolResultsForm calls={waiting} onSend={onSend} />
          </div>
        )}
        {live && <LiveTurnBlock live={live} results={results} />}
      </div>
    </div>
  );
}
