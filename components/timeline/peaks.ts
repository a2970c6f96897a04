import type { Lane } from "@/lib/insight/timeline/schema";
import type { Waveform } from "@/lib/runtime/calls/schema";
import type { Block } from "./layout";
import type { View } from "./use-viewport";

export interface Peaks {
  levels: Uint8Array;
  perSecond: number;
  /** The level that fills the lane. */
  loudest: number;
}

const BAR_PITCH = 3;
/** A channel with nothing but hiss is not blown up to look like speech. */
const QUIETEST_FULL_LEVEL = 64;

/** The waveform to draw in each lane. A mixed recording lies under both speakers. */
export function peaksByLane({ channels, peaks_per_second }: Waveform): Partial<Record<Lane, Peaks>> {
  return Object.fromEntries(
    channels.flatMap(({ speaker, peaks }) => {
      const levels = Uint8Array.from(atob(peaks), (byte) => byte.charCodeAt(0));
      const loudest = levels.reduce((most, level) => Math.max(most, level), QUIETEST_FULL_LEVEL);
      const lanes = speaker === "mixed" ? ["caller", "agent"] : [speaker];
      return lanes.map((lane) => [lane, { levels, loudest, perSecond: peaks_per_second }]);
    }),
  );
}

/** SVG paths of the bars in view, from -1 to 1 in height: those within a block, and the rest. */
export function barPaths(peaks: Peaks, blocks: Block[], view: View): { spoken: string; rest: string } {
  const paths = { spoken: "", rest: "" };
  const perPixel = peaks.perSecond / view.pixelsPerSecond;
  // Bars keep their place in the audio while it scrolls, or they would shimmer.
  for (let x = view.left - (view.left % BAR_PITCH); x < view.left + view.width; x += BAR_PITCH) {
    const covered = peaks.levels.subarray(Math.floor(x * perPixel), Math.ceil((x + BAR_PITCH) * perPixel));
    if (covered.length === 0) break;
    const level = covered.reduce((most, level) => Math.max(most, level)) / peaks.loudest;
    const height = Math.max(0.03, level ** 1.5).toFixed(2);
    const [start, end] = [x / view.pixelsPerSecond, (x + BAR_PITCH) / view.pixelsPerSecond];
    const isSpoken = blocks.some(({ from, to }) => from < end && start < to);
    paths[isSpoken ? "spoken" : "rest"] += `M${x - view.left + BAR_PITCH / 2} -${height}V${height}`;
  }
  return paths;
}
