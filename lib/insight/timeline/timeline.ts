import type { LogEvent } from "@/lib/runtime/conversations/event-schema";
import { overlapsIn, silencesIn } from "./derived";
import { segmentsOfEvents } from "./from-events";
import { Lane, type Segment, type Timeline } from "./schema";

export interface TimelineSource {
  startedAt: Date;
  events: LogEvent[];
  recordingSeconds?: number;
}

/** Lays a conversation's log out in time, voice or text, live or imported. */
export function timelineOf({ startedAt, events, recordingSeconds }: TimelineSource): Timeline {
  const logged = byStart(segmentsOfEvents(events, startedAt.getTime()));
  const speech = logged.filter(({ type }) => type.endsWith("_speech"));
  const segments = byStart([...logged, ...overlapsIn(speech), ...silencesIn(speech)]);
  return {
    duration_seconds: segments.reduce((latest, { end }) => Math.max(latest, end), recordingSeconds ?? 0),
    timebase: {
      origin: recordingSeconds === undefined ? "conversation_start" : "media_start",
      started_at: startedAt.toISOString(),
    },
    lanes: Lane.options,
    segments,
  };
}

function byStart(segments: Segment[]): Segment[] {
  return segments.toSorted((a, b) => a.start - b.start);
}
