import { LocateFixed } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import type { Player } from "@/components/timeline/player";
import { Button } from "@/components/ui/button";
import { formatDuration } from "@/components/ui/format";
import type { Segment } from "@/lib/insight/timeline/schema";
import { isSpeech, latestStarted } from "./speech";
import { SpokenLine } from "./spoken-line";

/** Shorter silences are on the timeline, but would break up the reading. */
const NOTABLE_SILENCE_SECONDS = 3;

/** The words of a call, which follow the playhead until the reader scrolls away, and again after the next seek. */
export function CallTranscript({ segments, player }: { segments: Segment[]; player: Player }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const speech = useMemo(() => segments.filter(isSpeech), [segments]);
  const current = useStore(player, ({ time }) => latestStarted(speech, time));
  const seeks = useStore(player, (state) => state.seeks);
  const isPlaying = useStore(player, (state) => state.isPlaying);
  const [leftAtSeek, setLeftAtSeek] = useState<number>();
  const isFollowing = leftAtSeek !== seeks;

  useEffect(() => {
    const line = scroller.current?.querySelector(`[data-seq="${current?.seq ?? speech[0]?.seq}"]`);
    if (isFollowing) line?.scrollIntoView({ block: "nearest" });
  }, [current, speech, seeks, isFollowing]);

  const lines = useMemo(() => {
    const shown = segments.filter((segment) => isSpeech(segment) || isNotableSilence(segment));
    return shown.map((segment, index) =>
      isSpeech(segment) ? (
        <SpokenLine key={index} segment={segment} player={player} continues={shown[index - 1]?.lane === segment.lane} />
      ) : (
        <li key={index} className="py-1.5 pl-33 text-xs text-faint italic">
          Silence for {formatDuration((segment.end - segment.start) * 1000)}
        </li>
      ),
    );
  }, [segments, player]);

  const leave = (): void => setLeftAtSeek(seeks);
  return (
    <div className="relative flex min-h-48 min-w-0 flex-1 flex-col">
      <div
        ref={scroller}
        onWheel={leave}
        onTouchMove={leave}
        className="relative flex-1 scroll-py-24 overflow-y-auto p-2"
      >
        <ol aria-label="Transcript">{lines}</ol>
      </div>
      {!isFollowing && isPlaying && (
        <Button
          size="sm"
          icon={LocateFixed}
          onClick={() => setLeftAtSeek(undefined)}
          className="absolute bottom-3 self-center"
        >
          Follow the audio
        </Button>
      )}
    </div>
  );
}

function isNotableSilence({ type, start, end }: Segment): boolean {
  return type === "silence" && end - start >= NOTABLE_SILENCE_SECONDS;
}
