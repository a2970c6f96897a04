import { useMemo, type ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { ApprovalCard } from "@/components/approvals/approval-card";
import { DecidingContext } from "@/components/approvals/decide";
import { useStandingIn } from "@/components/approvals/use-standing-in";
import { Markdown } from "@/components/chat/markdown";
import { LabelledLine } from "@/components/conversations/labelled-line";
import { EventNote } from "@/components/playground/event-note";
import { useStickToEnd } from "@/components/playground/use-stick-to-end";
import { isCallerSpeaking, type CallRecord } from "@/components/playground/voice/call/record";
import { linesOf, type Line, type SpeechLine } from "@/components/playground/voice/transcript/lines";
import { unsettledOf } from "@/components/playground/voice/transcript/unsettled";
import { AsideRow } from "@/components/turns/aside-row";
import { ToolCallCard } from "@/components/turns/tool-call-card";
import { Badge } from "@/components/ui/badge";
import { formatClock, formatTimeOfDay } from "@/components/ui/format";
import { speakerName } from "../names";

type Conversation = Schemas["ConversationSummary"];

interface TranscriptProps {
  record: CallRecord;
  conversation: Conversation;
  hasEnded: boolean;
}

export function Transcript({ record, conversation, hasEnded }: TranscriptProps): ReactNode {
  const box = useStickToEnd();
  const lines = useMemo(() => linesOf(record.legs), [record.legs]);
  const startedAt = Date.parse(record.legs[0]?.startedAt ?? "");
  const deciding = useStandingIn(hasEnded ? { ...conversation, status: "ended" } : conversation);
  const isCall = conversation.channel === "voice";
  const timeOf = ({ start }: Line): string => (isCall ? formatClock(start) : formatTimeOfDay(startedAt + start * 1000));

  return (
    <div
      ref={box}
      role="log"
      // A screen reader would talk over the call.
      aria-live={isCall ? "off" : "polite"}
      aria-label="Transcript"
      tabIndex={0}
      className="relative min-h-0 flex-1 overflow-y-auto -outline-offset-2"
    >
      <div className="mx-auto flex max-w-3xl flex-col gap-2.5 p-4 text-base">
        <DecidingContext value={deciding}>
          {lines.map((line) => (
            <SettledLine key={line.key} line={line} time={timeOf(line)} conversation={conversation} />
          ))}
        </DecidingContext>
        {!hasEnded && <UnsettledLines record={record} lines={lines} />}
      </div>
    </div>
  );
}

function SettledLine({
  line,
  time,
  conversation,
}: {
  line: Line;
  time: string;
  conversation: Conversation;
}): ReactNode {
  if (line.kind === "speech")
    return (
      (line.text || line.unheard) && (
        <Timed time={time}>
          <Words line={line} conversation={conversation} />
        </Timed>
      )
    );
  if (line.kind === "asides") {
    return (
      <div className="pl-16">
        <AsideRow events={line.events} />
      </div>
    );
  }
  if (line.kind === "approval") {
    return (
      <div className="pl-16">
        <ApprovalCard request={line.request} verdict={line.verdict} />
      </div>
    );
  }
  if (line.kind === "tool") {
    return (
      <Timed time={time}>
        <LabelledLine lane="tools" label="Tool">
          <div className="max-w-md">
            <ToolCallCard call={line.call} progress={line} />
          </div>
        </LabelledLine>
      </Timed>
    );
  }

  const { event } = line;
  if (event.type !== "turn.failed" && event.type !== "external.received") return <EventNote event={event} />;
  return (
    <Timed time={time}>
      <LabelledLine lane="system" label={event.type === "turn.failed" ? "Failed" : "Event"}>
        {event.type === "turn.failed" ? <p className="text-sm text-danger">{event.error.message}</p> : event.text}
      </LabelledLine>
    </Timed>
  );
}

function Words({ line, conversation }: { line: SpeechLine; conversation: Conversation }): ReactNode {
  const { speaker, text, isCutOff, manner } = line;
  const isAside = manner === "filler" || manner === "backchannel";
  return (
    <LabelledLine lane={speaker} label={speakerName(speaker, conversation)}>
      {speaker === "agent" && conversation.channel === "text" ? (
        <Markdown>{text}</Markdown>
      ) : (
        <span dir="auto" className={isAside ? "text-faint" : "whitespace-pre-wrap"}>
          {text}{" "}
        </span>
      )}
      {isCutOff && <Badge tone="warning">Cut off</Badge>}
    </LabelledLine>
  );
}

/** What is being said at this moment, and is not in the log yet. */
function UnsettledLines({ record, lines }: { record: CallRecord; lines: Line[] }): ReactNode {
  const { sayings } = unsettledOf(record, lines);
  return (
    <>
      {sayings.length > 0 && (
        <Timed time="now">
          <LabelledLine lane={record.state === "operator" ? "operator" : "agent"}>
            <span className="text-muted">{sayings.map(({ text }) => text).join(" ")}</span>
          </LabelledLine>
        </Timed>
      )}
      {(record.partial || isCallerSpeaking(record)) && (
        <Timed time="now">
          <LabelledLine lane="caller">
            <span className="text-muted">{record.partial} …</span>
          </LabelledLine>
        </Timed>
      )}
    </>
  );
}

function Timed({ time, children }: { time: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex items-baseline gap-3">
      <div className="min-w-0 flex-1">{children}</div>
      <span className="shrink-0 text-2xs text-faint tabular-nums">{time}</span>
    </div>
  );
}
