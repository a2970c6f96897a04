import { useMemo, useState, type ReactNode } from "react";
import { apiUrl } from "@/components/api/client";
import { layOutCall } from "@/components/timeline/layout";
import { createPlayer } from "@/components/timeline/player";
import { TimelinePanel } from "@/components/timeline/timeline-panel";
import { Transport } from "@/components/timeline/transport";
import { Fact } from "@/components/ui/facts";
import { formatDuration } from "@/components/ui/format";
import { Kbd } from "@/components/ui/kbd";
import { useHotkeys } from "@/components/ui/use-hotkeys";
import type { Segment, SegmentType, Timeline } from "@/lib/insight/timeline/schema";
import type { ConversationSummary } from "@/lib/runtime/conversations/schema";
import { CallTranscript } from "./call-transcript";
import { ConversationFacts } from "./conversation-facts";
import { useWaveform } from "./queries";
import { isSpeech, neighbour } from "./speech";

const KEYS = [
  { keys: ["Space"], does: "Play or pause" },
  { keys: ["←", "→"], does: "Seek" },
  { keys: ["J", "K"], does: "Next or previous line" },
  { keys: ["+", "-"], does: "Zoom" },
];

export function CallView({
  conversation,
  timeline,
}: {
  conversation: ConversationSummary;
  timeline: Timeline;
}): ReactNode {
  const [player] = useState(createPlayer);
  const { seek } = player.getState();
  const { segments } = timeline;
  const layout = useMemo(() => layOutCall(timeline), [timeline]);
  const waveform = useWaveform(conversation);
  const source = conversation.has_recording ? apiUrl(`/conversations/${conversation.id}/recording`) : undefined;

  const step = (direction: 1 | -1) => (): void => {
    const line = neighbour(segments.filter(isSpeech), player.getState().time, direction);
    if (line) seek(line.start);
  };
  useHotkeys({ j: step(1), k: step(-1) });

  return (
    <>
      <TimelinePanel layout={layout} player={player} waveform={waveform.data} onPoint={seek}>
        <Transport player={player} length={layout.length} source={source} />
        {waveform.error && <p className="ml-3 text-danger">The waveform could not be loaded.</p>}
      </TimelinePanel>
      <div className="flex min-h-64 flex-1">
        <CallTranscript segments={segments} player={player} />
        <aside
          aria-label="Details"
          tabIndex={0}
          className="flex w-80 shrink-0 flex-col justify-between gap-6 overflow-y-auto border-l p-4 -outline-offset-2 max-lg:hidden"
        >
          <ConversationFacts conversation={conversation}>
            <Fact label="Silences">{tally(segments, "silence")}</Fact>
            <Fact label="Barge-ins">{tally(segments, "barge_in")}</Fact>
            <Fact label="Overlaps">{tally(segments, "overlap")}</Fact>
          </ConversationFacts>
          <ul aria-label="Keys" className="space-y-1.5 text-xs text-faint">
            {KEYS.map(({ keys, does }) => (
              <li key={does} className="flex items-center gap-1">
                <span className="mr-auto">{does}</span>
                {keys.map((key) => (
                  <Kbd key={key}>{key}</Kbd>
                ))}
              </li>
            ))}
          </ul>
        </aside>
      </div>
    </>
  );
}

function tally(segments: Segment[], type: SegmentType): string {
  const found = segments.filter((segment) => segment.type === type);
  const seconds = found.reduce((sum, { start, end }) => sum + end - start, 0);
  return found.length === 0 ? "None" : `${found.length}, for ${formatDuration(seconds * 1000)} in all`;
}
