import { EdgeLabelRenderer, type Edge, type EdgeProps } from "@xyflow/react";
import clsx from "clsx";
import type { ReactNode } from "react";
import { SIZES, type Arrow } from "./layout";
import { useMarks } from "./marks";

export type ExitEdgeType = Edge<{ arrow: Arrow }, "exit">;

export function ExitEdge({ data }: EdgeProps<ExitEdgeType>): ReactNode {
  const { density, selected, current, isOnPath, onSelect } = useMarks();
  if (!data) return null;
  const { from, exit, isJump, line, head, labelAt } = data.arrow;
  const isTaken = isOnPath?.(from, exit) ?? false;
  const isLit = isTaken || (density === "full" && from === selected);
  const isInView = selected ? from === selected || exit.to === selected.name : from.name === current;
  if (isJump && !isTaken && !isInView) return null;

  return (
    <>
      <g className={isLit ? "text-accent" : "graph-quiet"}>
        <path
          d={line}
          fill="none"
          stroke="currentColor"
          strokeWidth={isTaken ? 2 : 1.5}
          strokeDasharray={isJump ? "5 4" : undefined}
        />
        <path d={head} fill="currentColor" stroke="currentColor" strokeLinejoin="round" />
      </g>
      {density === "full" && exit.condition !== null && labelAt && (
        <EdgeLabelRenderer>
          {/* The keyboard reaches an exit through its state's form. */}
          <span
            title={exit.condition}
            onClick={(event) => {
              event.stopPropagation();
              onSelect(from, exit);
            }}
            style={{ left: labelAt.x, top: labelAt.y, maxWidth: SIZES.full.label.width }}
            className={clsx(
              "pointer-events-auto absolute w-max -translate-1/2 cursor-pointer rounded-md border bg-surface px-1.5 py-0.5",
              "line-clamp-2 text-center text-2xs leading-3.5 wrap-anywhere hover:border-accent",
              !exit.condition && "border-dashed border-danger text-danger",
              exit.condition && (isLit ? "border-accent/50 text-ink" : "text-muted"),
            )}
          >
            {exit.condition || "When?"}
          </span>
        </EdgeLabelRenderer>
      )}
    </>
  );
}
