import clsx from "clsx";
import { useEffect, useRef, type ReactNode } from "react";
import { Markdown } from "@/components/chat/markdown";
import { AsideRow } from "@/components/turns/aside-row";
import { transcriptLines } from "@/components/turns/asides";
import { toolResultsOf, type ToolResults } from "@/components/turns/outcome";
import { ToolCallCard } from "@/components/turns/tool-call-card";
import type { LogEvent, Turn } from "@/components/turns/use-turns";
import { formatTimeOfDay } from "@/components/ui/format";
import { LabelledLine } from "./labelled-line";

interface TextTranscriptProps {
  turns: Turn[];
  selectedId: string | undefined;
  onSelect: (turnId: string) => void;
}

/** Read from the turns, not the messages, so that a turn which failed and left the history is still seen. */
export function TextTranscript({ turns, selectedId, onSelect }: TextTranscriptProps): ReactNode {
  const results = toolResultsOf(turns);
  const selected = useRef<HTMLLIElement>(null);
  useEffect(() => {
    selected.current?.scrollIntoView({ block: "nearest" });
  }, [selectedId]);

  return (
    <ol aria-label="Transcript" className="relative min-w-0 flex-1 scroll-py-2 space-y-1 overflow-y-auto p-2">
      {turns.map((turn) => (
        <li
          key={turn.id}
          ref={turn.id === selectedId ? selected : undefined}
          aria-current={turn.id === selectedId || undefined}
          onClick={() => onSelect(turn.id)}
          className={clsx(
            "flex cursor-pointer items-baseline gap-3 rounded-md p-2",
            turn.id === selectedId ? "bg-accent/6 shadow-[inset_2px_0_var(--accent)]" : "hover:bg-sunken",
          )}
        >
          <button type="button" aria-label={`Select turn ${turn.number}`} className="text-xs text-faint tabular-nums">
            {formatTimeOfDay(turn.started_at)}
          </button>
          <div className="min-w-0 flex-1 space-y-1.5 text-base">
            {transcriptLines(turn.events).map((line) =>
              Array.isArray(line) ? (
                <div key={line[0]?.seq} className="py-0.5 pl-16">
                  <AsideRow events={line} />
                </div>
              ) : (
                <EventLine key={line.seq} event={line} results={results} />
              ),
            )}
            {turn.error && (
              <LabelledLine lane="system" label="Failed">
                <p className="text-sm text-danger">{turn.error.message}</p>
              </LabelledLine>
            )}
          </div>
        </li>
      ))}
    </ol>
  );
}

function EventLine({ event, results }: { event: LogEvent; results: ToolResults }): ReactNode {
  switch (event.type) {
    case "message.user":
      return <LabelledLine lane="caller">{event.text}</LabelledLine>;
    case "message.operator":
      return <LabelledLine lane="operator">{event.text}</LabelledLine>;
    case "external.received":
      return (
        <LabelledLine lane="system" label="Event">
          {event.text}
        </LabelledLine>
      );
    case "message.assistant":
      return (
        event.text && (
          <LabelledLine lane="agent">
            <Markdown>{event.text}</Markdown>
          </LabelledLine>
        )
      );
    case "tool.called":
      return (
        <LabelledLine lane="tools" label="Tool">
          <ToolCallCard call={event} result={results.get(event.call_id)} />
        </LabelledLine>
      );
    case "turn.completed":
      return (
        event.ended && (
          <LabelledLine lane="system" label="Ended">
            <p className="text-sm text-muted">The graph reached its terminal state, {event.state}.</p>
          </LabelledLine>
        )
      );
    default:
      return null;
  }
}
