import clsx from "clsx";
import { Wrench } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { formatCount, formatDuration } from "@/components/ui/format";
import { useHotkeys } from "@/components/ui/use-hotkeys";
import { eventsOfType, latencyOf, outcomeOf } from "./outcome";
import type { Turn } from "./use-turns";

interface TurnListProps {
  turns: Turn[];
  selected: Turn;
  onSelect: (turnId: string) => void;
}

export function TurnList({ turns, selected, onSelect }: TurnListProps): ReactNode {
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [selected.id]);

  function step(direction: 1 | -1): void {
    const next = turns[turns.indexOf(selected) + direction];
    if (next) onSelect(next.id);
  }
  useHotkeys({ j: () => step(1), k: () => step(-1) });

  return (
    <ol
      ref={list}
      aria-label="Turns"
      className="relative max-h-44 shrink-0 scroll-py-1.5 space-y-px overflow-y-auto border-b p-1.5 @3xl:max-h-none @3xl:w-80 @3xl:border-r @3xl:border-b-0"
    >
      {turns.map((turn) => (
        <li key={turn.id}>
          <TurnRow turn={turn} isSelected={turn === selected} onClick={() => onSelect(turn.id)} />
        </li>
      ))}
    </ol>
  );
}

function TurnRow({ turn, isSelected, onClick }: { turn: Turn; isSelected: boolean; onClick: () => void }): ReactNode {
  const { label, tone } = outcomeOf(turn);
  const toolCount = eventsOfType(turn.events, "tool.called").length;
  return (
    <button
      type="button"
      aria-current={isSelected || undefined}
      onClick={onClick}
      className={clsx(
        "flex h-8 w-full items-center gap-2 rounded-md px-2.5 text-left -outline-offset-2",
        isSelected ? "bg-accent/8" : "hover:bg-hover",
      )}
    >
      <span className={clsx("min-w-4 text-xs tabular-nums", isSelected ? "font-semibold text-accent" : "text-faint")}>
        {turn.number}
      </span>
      <span className={clsx("flex-1 truncate", turn.input === null && "text-muted")}>
        {turn.input ?? (turn.trigger === "approvals" ? "Answer to an approval" : "Tool results")}
      </span>
      {toolCount > 0 && (
        <Wrench
          role="img"
          aria-label={formatCount(toolCount, "tool call")}
          className="size-3 shrink-0 text-lane-tools"
        />
      )}
      {tone === "success" || tone === "info" ? (
        <span className="text-xs text-muted tabular-nums">{formatDuration(latencyOf(turn))}</span>
      ) : (
        <Badge tone={tone}>{label}</Badge>
      )}
    </button>
  );
}
