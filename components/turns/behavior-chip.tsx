import { Sparkles } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { EventOf } from "./use-turns";

export const CHIP = "inline-flex h-6 max-w-full min-w-0 items-center gap-1.5 rounded-full border px-2 text-xs";

export function BehaviorChip({ event }: { event: EventOf<"behavior.fired"> }): ReactNode {
  const score = event.score.toFixed(2);
  return (
    <Link
      href={`/behaviors/${event.behavior_id}`}
      aria-label={`Behavior ${event.name} fired, score ${score}`}
      title={`Closest trigger: ${event.trigger}`}
      onClick={(click) => click.stopPropagation()}
      className={`${CHIP} border-lane-operator/30 bg-lane-operator/5 hover:border-lane-operator`}
    >
      <Sparkles className="size-3 shrink-0 text-lane-operator" />
      <span className="truncate font-medium">{event.name}</span>
      <span className="text-muted tabular-nums">{score}</span>
    </Link>
  );
}
