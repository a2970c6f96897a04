import clsx from "clsx";
import type { ReactNode } from "react";
import type { Lane } from "@/lib/insight/timeline/schema";
import { LANES } from "./lanes";
import { rowsOf, type Block, type Layout } from "./layout";
import type { Peaks } from "./peaks";
import { SegmentBlock } from "./segment-block";
import { isInView, type View } from "./use-viewport";
import { WaveformBars } from "./waveform-bars";

const ROW_HEIGHT = 24;
const MOST_ROWS = 4;
const WAVEFORM_HEIGHT = 76;

export interface LaneContent {
  lane: Lane;
  height: number;
  blocks: (Block & { row?: number; until: number })[];
  peaks?: Peaks;
}

/** Sorts blocks into a lane. `until` is how far a label may run: in text, up to the next block or the next turn. */
export function laneContent(lane: Lane, layout: Layout, peaks: Peaks | undefined): LaneContent {
  const own = layout.blocks.filter(({ segment }) => segment.lane === lane);
  const rows = lane === "tools" ? rowsOf(own).map((row) => row % MOST_ROWS) : [];
  const blocks = own.map((block, index) => {
    if (!layout.stretches) return { ...block, row: rows[index], until: block.to };
    const next = own.find((_, other) => other > index && rows[other] === rows[index]);
    const nextTurn = layout.blocks.find(
      ({ segment, from }) => from > block.to && segment.turn_id !== block.segment.turn_id,
    );
    return {
      ...block,
      row: rows[index],
      until: Math.min(next?.from ?? layout.length, nextTurn?.from ?? layout.length),
    };
  });
  const rowCount = Math.max(1, new Set(rows).size);
  return { lane, blocks, peaks, height: peaks ? WAVEFORM_HEIGHT : rowCount * ROW_HEIGHT + 5 };
}

interface LaneRowProps {
  content: LaneContent;
  view: View;
  selectedTurnId?: string | null;
}

export function LaneRow({ content: { lane, height, blocks, peaks }, view, selectedTurnId }: LaneRowProps): ReactNode {
  const shown = blocks.filter(({ from, to, until }) => isInView({ from, to: Math.max(to, until) }, view));
  const scale = view.pixelsPerSecond;
  return (
    <div data-lane={lane} style={{ height }} className={clsx("relative border-t", LANES[lane].color)}>
      {shown.map(({ segment, from, to, until, row }) => (
        <SegmentBlock
          key={segment.seq ?? `${segment.label} ${from}`}
          segment={segment}
          left={from * scale}
          width={(to - from) * scale}
          room={(until - from) * scale}
          hidden={Math.max(0, view.left - from * scale)}
          isDimmed={Boolean(selectedTurnId) && segment.turn_id !== selectedTurnId}
          rowStyle={row === undefined ? undefined : { top: row * ROW_HEIGHT + 4, height: ROW_HEIGHT - 4 }}
        />
      ))}
      {peaks && <WaveformBars peaks={peaks} blocks={shown} view={view} />}
    </div>
  );
}
