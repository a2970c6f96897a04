import { roundSeconds } from "@/lib/platform/seconds";
import type { Lane, Segment } from "./schema";
import { segment, type Span } from "./segment";

/** A shorter gap is the ordinary pause between two speakers. */
const SHORTEST_SILENCE_SECONDS = 1;
const SOUND_TAGS = /\[[^[\]]*\]|<[^<>]*>|\([^()]*\)/g;

/** Gaps in which nobody speaks, between the first word and the last. `speech` is in order of start. */
export function silencesIn(speech: Segment[]): Segment[] {
  const stretches = merged(speech);
  return stretches.flatMap(({ end: start }, index) => {
    const end = stretches[index + 1]?.start ?? start;
    if (roundSeconds(end - start) < SHORTEST_SILENCE_SECONDS) return [];
    return segment("silence", "system", { start, end }, "Silence");
  });
}

/** A segment for each time that two speak at once: a barge-in if the caller cuts in with words, else an overlap. */
export function overlapsIn(speech: Segment[]): Segment[] {
  const lanes = [...new Set(speech.map(({ lane }) => lane))];
  const stretches = lanes.flatMap((lane) => merged(speech.filter((row) => row.lane === lane)));
  const speaking = new Map<Lane, Segment>();
  const overlaps: Segment[] = [];

  for (const stretch of stretches.sort((a, b) => a.start - b.start)) {
    for (const other of speaking.values()) {
      const span = { start: stretch.start, end: Math.min(stretch.end, other.end) };
      if (span.end > span.start) overlaps.push(overlapOf(stretch, other, span));
    }
    speaking.set(stretch.lane, stretch);
  }
  return overlaps;
}

function overlapOf(later: Segment, earlier: Segment, span: Span): Segment {
  const hasWords = /[\p{L}\p{N}]/u.test(later.label.replace(SOUND_TAGS, ""));
  if (later.lane === "caller" && later.start > earlier.start && hasWords) {
    return segment("barge_in", "caller", span, `Caller cuts in on the ${earlier.lane}`);
  }
  return segment("overlap", "system", span, `${earlier.actor.label} and ${later.lane} at once`);
}

/** Joins segments that touch. Each stretch keeps the lane and label of the segment that begins it. */
function merged(segments: Segment[]): Segment[] {
  const stretches: Segment[] = [];
  for (const next of segments) {
    const last = stretches.at(-1);
    if (last && next.start <= last.end) last.end = Math.max(last.end, next.end);
    else stretches.push({ ...next });
  }
  return stretches;
}
