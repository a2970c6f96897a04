import clsx from "clsx";
import type { CSSProperties, ReactNode } from "react";
import { formatDuration } from "@/components/ui/format";
import type { Segment } from "@/lib/insight/timeline/schema";

const NARROWEST_WITH_OUTLINE = 4;
const NARROWEST_WITH_LABEL = 40;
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
  /** Whether another turn is selected. */
  isDimmed: boolean;
  rowStyle?: CSSProperties;
}

export function SegmentBlock({ segment, left, width, room, hidden, isDimmed, rowStyle }: SegmentBlockProps): ReactNode {
  const { type, label, start, end, status } = segment;
  const length = end > start ? formatDuration((end - start) * 1000) : undefined;
  const isSilence = type === "silence";
  // A label that does not fit in its block goes after it, if there is more room there.
  const indent = width < 2 * NARROWEST_WITH_LABEL && room > 2 * width ? width : hidden;
  const labelWidth = Math.max(width, room) - indent;
  const hasLabel = type !== "barge_in" && type !== "overlap" && labelWidth >= NARROWEST_WITH_LABEL;

  return (
    <div
      data-segment={type}
      data-seq={segment.seq ?? undefined}
      title={[label.slice(0, LONGEST_LABEL), length, status !== "ok" && status].filter(Boolean).join(" · ")}
      style={{ left, width, ...rowStyle }}
      className={clsx("absolute flex rounded-sm", shapeOf(segment, width), colorOf(segment))}
    >
      {hasLabel && (
        <span
          style={{ marginLeft: isSilence ? undefined : indent, maxWidth: labelWidth }}
          className={clsx(
            "shrink-0 truncate px-1.5 text-2xs leading-5",
            isSilence && "mx-auto",
            isSilence || isDimmed ? "text-muted" : "text-ink",
          )}
        >
          {isSilence ? length : label.slice(0, LONGEST_LABEL)}
        </span>
      )}
    </div>
  );
}

function shapeOf({ type }: Segment, width: number): string {
  if (type === "barge_in") return "bottom-0.5 h-1 min-w-1 bg-current";
  if (type === "overlap") return "inset-y-1 min-w-0.5 bg-current/60";
  if (type === "silence") return "inset-y-1 bg-current/8";
  if (width >= NARROWEST_WITH_OUTLINE) return "inset-y-1 bg-current/12 inset-ring inset-ring-current/40";
  // Zoomed out, speech is a faint texture behind its waveform; anything else is a mark that must be seen.
  return type.endsWith("_speech") ? "inset-y-1 min-w-px bg-current/25" : "inset-y-1 min-w-0.75 bg-current";
}

function colorOf({ type, status }: Segment): string | undefined {
  if (status === "error") return "text-danger";
  const isNotable = type === "barge_in" || type === "overlap" || status === "pending" || status === "cancelled";
  return isNotable ? "text-warning" : undefined;
}
