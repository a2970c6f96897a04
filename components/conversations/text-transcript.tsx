import clsx from "clsx";
import { useEffect, useRef, type ReactNode } from "react";
import { ApprovalCard } from "@/components/approvals/approval-card";
import { Markdown } from "@/components/chat/markdown";
import { AsideRow } from "@/components/turns/aside-row";
import { transcriptLines } from "@/components/turns/asides";
import { ToolCallCard } from "@/components/turns/tool-call-card";
import { progressOf, toolLogOf, verdictOn, type ToolLog } from "@/components/turns/tool-log";
import type { LogEvent, Turn } from "@/components/turns/use-turns";
import { formatTimeOfDay } from "@/components/ui/format";
import type { Segment } from "@/lib/insight/timeline/schema";
import { LabelledLine } from "./labelled-line";
import { isNote, NoteLine } from "./note-line";

interface TextTranscriptProps {
  turns: Turn[];
  /** For what happened between the turns, such as an operator's messages. */
  segments: Segment[];
  selectedId: string | undefined;
  onSelect: (turnId: string) => void;
}

/** Read from the turns, not the messages, so that a turn which failed and left the history is still seen. */
export function TextTranscript({ turns, segments, selectedId, onSelect }: TextTranscriptProps): ReactNode {
  const toolLog = toolLogOf(turns);
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [selectedId]);

  const operated = segments.filter(
    (segment) => segment.lane === "operator" && (isNote(segment) || segment.type === "operator_message"),
  );
  const entries = [...turns, ...operated.filter(({ turn_id }) => turn_id === null)].sort((a, b) => seqOf(a) - seqOf(b));
  return (
    <ol
      ref={list}
      aria-label="Transcript"
      className="relative min-w-0 flex-1 scroll-py-2 space-y-1 overflow-y-auto p-2"
    >
      {entries.map((entry) =>
        "lane" in entry ? (
          <li key={entry.seq} className="flex gap-3 px-2 py-0.5">
            <span className="w-13 shrink-0" />
            <OperatorLine segment={entry} />
          </li>
        ) : (
          <TurnItem
            key={entry.id}
            turn={entry}
            toolLog={toolLog}
            concerns={operated.filter(({ turn_id }) => turn_id === entry.id)}
            isSelected={entry.id === selectedId}
            onSelect={() => onSelect(entry.id)}
          />
        ),
      )}
    </ol>
  );
}

function seqOf(entry: Turn | Segment): number {
  return ("lane" in entry ? entry.seq : entry.events[0]?.seq) ?? 0;
}

interface TurnItemProps {
  turn: Turn;
  toolLog: ToolLog;
  /** The flags and escalations that it raised. */
  concerns: Segment[];
  isSelected: boolean;
  onSelect: () => void;
}

function TurnItem({ turn, toolLog, concerns, isSelected, onSelect }: TurnItemProps): ReactNode {
  return (
    <li
      aria-current={isSelected || undefined}
      onClick={onSelect}
      className={clsx(
        "flex cursor-pointer items-baseline gap-3 rounded-md p-2",
        isSelected ? "bg-accent/6 shadow-[inset_2px_0_var(--accent)]" : "hover:bg-sunken",
      )}
    >
      <button
        type="button"
        aria-label={`Select turn ${turn.number}`}
        className="w-13 shrink-0 text-left text-xs text-faint tabular-nums"
      >
        {formatTimeOfDay(turn.started_at)}
      </button>
      <div className="min-w-0 flex-1 space-y-1.5 text-base">
        {transcriptLines(turn.events).map((line) =>
          Array.isArray(line) ? (
            <div key={line[0]?.seq} className="py-0.5 pl-16">
              <AsideRow events={line} />
            </div>
          ) : (
            <EventLine key={line.seq} event={line} toolLog={toolLog} />
          ),
        )}
        {concerns.map((segment) => (
          <OperatorLine key={segment.seq} segment={segment} />
        ))}
        {turn.error && (
          <LabelledLine lane="system" label="Failed">
            <p className="text-sm text-danger">{turn.error.message}</p>
          </LabelledLine>
        )}
      </div>
    </li>
  );
}

function OperatorLine({ segment }: { segment: Segment }): ReactNode {
  return (
    <div className={clsx("min-w-0 flex-1 text-base", isNote(segment) && "pl-16")}>
      {isNote(segment) ? <NoteLine segment={segment} /> : <LabelledLine lane="operator">{segment.label}</LabelledLine>}
    </div>
  );
}

function EventLine({ event, toolLog }: { event: LogEvent; toolLog: ToolLog }): ReactNode {
  switch (event.type) {
    case "message.user":
      return <LabelledLine lane="caller">{event.text}</LabelledLine>;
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
          <ToolCallCard call={event} progress={progressOf(event, toolLog)} />
        </LabelledLine>
      );
    case "approval.requested":
      return (
        <div className="pl-16">
          <ApprovalCard request={event} verdict={verdictOn(event, toolLog)} />
        </div>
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
