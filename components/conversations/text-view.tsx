import { useEffect, useMemo, useState, type ReactNode } from "react";
import { DecidingContext } from "@/components/approvals/decide";
import { useStandingIn } from "@/components/approvals/use-standing-in";
import { layOutText, type Block } from "@/components/timeline/layout";
import { createPlayer } from "@/components/timeline/player";
import { TimelinePanel } from "@/components/timeline/timeline-panel";
import { TurnInspector } from "@/components/turns/turn-inspector";
import { useTurns } from "@/components/turns/use-turns";
import { formatCost, formatCount, formatDateTime, formatTokens } from "@/components/ui/format";
import { Loaded } from "@/components/ui/states";
import { useHotkeys } from "@/components/ui/use-hotkeys";
import { useUrlState } from "@/components/ui/use-url-state";
import type { Timeline } from "@/lib/insight/timeline/schema";
import type { ConversationSummary } from "@/lib/runtime/conversations/schema";
import { TextTranscript } from "./text-transcript";

export function TextView({
  conversation,
  timeline,
}: {
  conversation: ConversationSummary;
  timeline: Timeline;
}): ReactNode {
  const [player] = useState(createPlayer);
  const [{ turn: chosenId }, change] = useUrlState({ turn: "" });
  const layout = useMemo(() => layOutText(timeline), [timeline]);
  const turns = useTurns(conversation.id);
  const deciding = useStandingIn(conversation);
  const ids = turns.data?.map(({ id }) => id) ?? [];
  const selectedId = ids.includes(chosenId) ? chosenId : ids.at(-1);
  const select = (turn: string | null | undefined): void => {
    if (turn && turn !== selectedId) change({ turn });
  };

  // With nothing to play, the playhead marks the selected turn.
  const turnStart = layout.blocks.find(({ segment }) => segment.turn_id === selectedId)?.from ?? 0;
  useEffect(() => player.getState().seek(turnStart), [player, turnStart]);

  const step = (direction: 1 | -1) => (): void => select(ids[ids.indexOf(selectedId ?? "") + direction]);
  useHotkeys({ j: step(1), k: step(-1), ArrowRight: step(1), ArrowLeft: step(-1) });

  return (
    <>
      <TimelinePanel
        layout={layout}
        player={player}
        selectedTurnId={selectedId}
        onPoint={(time, seq) => select(blockAt(layout.blocks, time, seq)?.segment.turn_id)}
      >
        <p className="text-muted">{summaryOf(conversation)}</p>
      </TimelinePanel>
      <div className="flex flex-1 max-lg:flex-col lg:min-h-64">
        <Loaded query={turns}>
          {(data) => (
            <DecidingContext value={deciding}>
              <TextTranscript turns={data} segments={timeline.segments} selectedId={selectedId} onSelect={select} />
            </DecidingContext>
          )}
        </Loaded>
        <aside
          aria-label="Turns"
          className="flex min-w-0 flex-col max-lg:min-h-96 max-lg:border-t lg:w-1/2 lg:border-l"
        >
          <TurnInspector conversationId={conversation.id} selectedTurnId={selectedId} onSelect={select} />
        </aside>
      </div>
    </>
  );
}

function blockAt(blocks: Block[], time: number, seq: number | undefined): Block | undefined {
  return blocks.find(({ segment }) => segment.seq === seq) ?? blocks.findLast(({ from }) => from <= time);
}

function summaryOf(conversation: ConversationSummary): string {
  const { service_name, scope_id, started_at, message_count, input_tokens, output_tokens, cost_usd } = conversation;
  const facts = [
    service_name,
    scope_id && `Scope ${scope_id}`,
    formatDateTime(started_at),
    formatCount(message_count, "message"),
    `${formatTokens(input_tokens + output_tokens)} tokens`,
    cost_usd !== null && formatCost(cost_usd),
  ];
  return facts.filter(Boolean).join(" · ");
}
