import { Fragment, useEffect, type ReactNode } from "react";
import { DecidingContext, type Deciding } from "@/components/approvals/decide";
import { eventsOfType } from "@/components/turns/outcome";
import { progressOf, toolLogOf } from "@/components/turns/tool-log";
import type { Turn } from "@/components/turns/use-turns";
import type { LiveTurn } from "../live-turn";
import type { Send } from "../transports/transport";
import { useStickToEnd } from "../use-stick-to-end";
import { OperatorMessage } from "./messages";
import { ToolResultsForm } from "./tool-results-form";
import { LiveTurnBlock, TurnBlock } from "./turn-block";
import { useOperatorMessages } from "./use-operator-messages";

interface TranscriptProps {
  conversationId: string;
  turns: Turn[];
  live: LiveTurn | null;
  selectedTurnId: string | null;
  onSelect: (turnId: string) => void;
  onSend: Send;
}

export function Transcript({
  conversationId,
  turns,
  live,
  selectedTurnId,
  onSelect,
  onSend,
}: TranscriptProps): ReactNode {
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
  const toolLog = toolLogOf(live ? [...settled, { ...live, kept: true }] : settled);
  const calls = settled.flatMap(({ events }) => eventsOfType(events, "tool.called"));
  const waiting = calls.filter((call) => call.runs_on === "client" && !progressOf(call, toolLog).result);
  const deciding: Deciding = {
    decide: (decision) => onSend({ approvals: [decision] }),
    isBusy,
    hint: "A new message cancels it.",
  };

  const fromOperators = useOperatorMessages(conversationId);
  const operatorsAfter = (index: number): ReactNode =>
    fromOperators
      .filter(({ seq }) => seq > firstSeqOf(settled[index]) && seq < firstSeqOf(settled[index + 1]))
      .map((message) => <OperatorMessage key={message.seq} text={message.text} />);

  return (
    <div
      ref={box}
      role="log"
      aria-label="Conversation"
      aria-busy={isBusy}
      className="relative min-h-0 flex-1 overflow-y-auto"
    >
      <DecidingContext value={deciding}>
        <div className="mx-auto flex max-w-3xl flex-col gap-1 px-1 py-3">
          {settled.map((turn, index) => (
            <Fragment key={turn.id}>
              <TurnBlock
                turn={turn}
                toolLog={toolLog}
                isSelected={turn.id === selectedTurnId}
                onSelect={() => onSelect(turn.id)}
                onRetry={turn === turns.at(-1) && !live ? onSend : undefined}
              />
              {operatorsAfter(index)}
            </Fragment>
          ))}
          {waiting.length > 0 && (
            <div hidden={isBusy} className="px-3 pb-1">
              <ToolResultsForm calls={waiting} onSend={onSend} otherWay="A new message cancels it instead." />
            </div>
          )}
          {live && <LiveTurnBlock live={live} toolLog={toolLog} />}
        </div>
      </DecidingContext>
    </div>
  );
}

function firstSeqOf(turn: Turn | undefined): number {
  return turn?.events[0]?.seq ?? Infinity;
}
