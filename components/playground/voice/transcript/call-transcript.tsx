import { Zap } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { ApprovalCard } from "@/components/approvals/approval-card";
import { AsideRow } from "@/components/turns/aside-row";
import { ToolCallCard } from "@/components/turns/tool-call-card";
import { Banner } from "@/components/ui/banner";
import { FromYourApp } from "../../chat/messages";
import { EventNote } from "../../event-note";
import { useStickToEnd } from "../../use-stick-to-end";
import type { Line } from "./lines";
import { SpeechBubble } from "./speech-bubble";

interface CallTranscriptProps {
  lines: Line[];
  selectedTurnId: string | null;
  onSelect: (line: Line) => void;
  /** What follows the lines of the log. */
  children?: ReactNode;
}

export function CallTranscript({ lines, selectedTurnId, onSelect, children }: CallTranscriptProps): ReactNode {
  const box = useStickToEnd();
  useEffect(() => {
    if (selectedTurnId) box.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [box, selectedTurnId]);

  return (
    // Not read out: a screen reader would talk over the call.
    <div
      ref={box}
      role="log"
      aria-live="off"
      aria-label="Conversation"
      tabIndex={0}
      className="relative min-h-0 flex-1 overflow-y-auto -outline-offset-2"
    >
      <div className="mx-auto flex max-w-3xl flex-col gap-2.5 px-4 py-4">
        {lines.map((line) => (
          <SettledLine
            key={line.key}
            line={line}
            isSelected={line.turnId !== null && line.turnId === selectedTurnId}
            onSelect={onSelect}
          />
        ))}
        {children}
      </div>
    </div>
  );
}

interface SettledLineProps {
  line: Line;
  isSelected: boolean;
  onSelect: (line: Line) => void;
}

function SettledLine({ line, isSelected, onSelect }: SettledLineProps): ReactNode {
  if (line.kind === "speech")
    return <SpeechBubble line={line} isSelected={isSelected} onSelect={() => onSelect(line)} />;
  if (line.kind === "asides") return <AsideRow events={line.events} />;
  if (line.kind === "approval") return <ApprovalCard request={line.request} verdict={line.verdict} />;
  if (line.kind === "tool") {
    return (
      <div className="max-w-md">
        <ToolCallCard call={line.call} progress={line} defaultOpen={line.call.runs_on === "client"} />
      </div>
    );
  }

  const { event } = line;
  if (event.type === "turn.failed") return <Banner tone="danger">{event.error.message}</Banner>;
  if (event.type !== "external.received") return <EventNote event={event} />;
  const icon = <Zap role="img" aria-label="External event" className="size-3.5 text-warning" />;
  return <FromYourApp icon={icon}>{event.text}</FromYourApp>;
}
