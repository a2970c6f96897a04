import clsx from "clsx";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { LANES } from "@/components/timeline/lanes";
import type { Player } from "@/components/timeline/player";
import { formatClock } from "@/components/ui/format";
import type { Segment } from "@/lib/insight/timeline/schema";
import { isSpokenAt } from "./speech";

interface SpokenLineProps {
  segment: Segment;
  player: Player;
  /** Whether the line before is the same speaker's. */
  continues: boolean;
}

export function SpokenLine({ segment, player, continues }: SpokenLineProps): ReactNode {
  const { start, lane, label, seq } = segment;
  const isSpoken = useStore(player, ({ time }) => isSpokenAt(segment, time));
  const seek = (): void => player.getState().seek(start);

  return (
    <li
      data-seq={seq}
      aria-current={isSpoken || undefined}
      // A click that ends a selection of words is not a wish to jump.
      onClick={() => getSelection()?.isCollapsed && seek()}
      className={clsx(
        "flex cursor-pointer items-baseline gap-3 rounded-md px-2 py-1",
        LANES[lane].color,
        isSpoken ? "bg-current/10 shadow-[inset_2px_0_currentColor]" : "hover:bg-sunken",
      )}
    >
      <button
        type="button"
        aria-label={`Go to ${formatClock(start)}`}
        onClick={seek}
        className="w-12 shrink-0 text-right text-xs text-faint tabular-nums"
      >
        {formatClock(start)}
      </button>
      <span className="w-13 shrink-0 text-xs font-medium">
        <span className={clsx(continues && "sr-only")}>{LANES[lane].label}</span>
      </span>
      <p
        className={clsx(
          "max-w-3xl min-w-0 text-base wrap-anywhere whitespace-pre-line",
          label ? "text-ink" : "text-faint italic",
        )}
      >
        {label || "No words"}
      </p>
    </li>
  );
}
