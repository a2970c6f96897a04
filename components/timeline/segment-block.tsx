import clsx from "clsx";
import type { CSSProperties, ReactNode } from "react";
import { formatDuration } from "@/components/ui/format";
import type { Segment } from "@/lib/insight/timeline/schema";

const NARROWEST = 3;
const NARROWEST_WITH_LABEL = 28;
const LONGEST_LABEL = 300;

interface SegmentBlockProps {
  segment: Segment;
  /** In pixels. */
  left: number;
  width: number;
  /** How far the label may run, where that is past the block's end. */
  room: number;
  /** How much of the block's start is scrolled out of view. */
  hidden: number;
  isDimmed: boolean;
  rowStyle?: CSSProperties;
}

export function SegmentBlock({ segment, left, width, room, hidden, isDimmed, rowStyle }: SegmentBlockProps): ReactNode {
  const { type, label, start, end, status } = segment;
  const length = end > start ? formatDuration((end - start) * 1000) : undefined;
  const text = (type === "silence" ? length : label)?.slice(0, LONGEST_LABEL);
  const isMarker = type === "barge_in" || type === "overlap";
  const isBeside = width < NARROWEST_WITH_LABEL;
  const labelWidth = Math.max(width, room) - hidden;

  return (
    <div
      data-segment={type}
      data-seq={segment.seq ?? undefined}
      title={[label.slice(0, LONGEST_LABEL), length, status !== "ok" && status].filter(Boolean).join(" · ")}
      style={{ left, width: Math.max(NARROWEST, width), ...rowStyle }}
      className={clsx("absolute flex rounded-sm transition-opacity", lookOf(segment), isDimmed && "opacity-55")}
    >
      {!isMarker && labelWidth >= NARROWEST_WITH_LABEL && (
        <span
          style={{ marginLeft: isBeside ? width : hidden, maxWidth: labelWidth - (isBeside ? width : 0) }}
          className={clsx(
            "shrink-0 truncate px-1.5 text-2xs leading-5",
            type === "silence" ? "mx-auto! text-faint" : "text-ink",
          )}
        >
          {text}
        </span>
      )}
    </div>
  );
}

function lookOf({ type, status }: Segment): string {
  if (type === "barge_in") return "bottom-0.5 h-1 bg-warning";
  if (type === "overlap") return "inset-y-1 bg-warning/60";
  if (type === "silence") return "inset-y-1 bg-current/8";
  return clsx(
    "inset-y-1 bg-current/12 inset-ring inset-ring-current/40",
    status === "error" && "text-danger",
    (status === "pending" || status === "cancelled") && "text-warning",
  );
}
