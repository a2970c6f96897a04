import { Headset, Reply, Zap } from "lucide-react";
import type { ReactNode } from "react";
import { ApprovalCard } from "@/components/approvals/approval-card";
import { Markdown } from "@/components/chat/markdown";
import { AsideRow } from "@/components/turns/aside-row";
import { transcriptLines } from "@/components/turns/asides";
import { eventsOfType } from "@/components/turns/outcome";
import { ToolCallCard } from "@/components/turns/tool-call-card";
import { progressOf, verdictOn, type ToolLog } from "@/components/turns/tool-log";
import type { LogEvent } from "@/components/turns/use-turns";
import { EventNote } from "../event-note";

export function TurnMessages({ events, toolLog }: { events: LogEvent[]; toolLog: ToolLog }): ReactNode {
  const ownCalls = new Set(eventsOfType(events, "tool.called").map(({ call_id }) => call_id));
  const decidedCalls = new Set(eventsOfType(events, "approval.decided").map(({ call_id }) => call_id));

  return transcriptLines(events).map((event) => {
    if (Array.isArray(event)) return <AsideRow key={event[0]?.seq} events={event} />;
    switch (event.type) {
      case "message.user":
        return <UserMessage key={event.seq} text={event.text} />;
      case "message.assistant":
        return <Markdown key={event.seq}>{event.text}</Markdown>;
      case "external.received":
        return (
          <FromYourApp
            key={event.seq}
            icon={<Zap role="img" aria-label="External event" className="size-3.5 text-warning" />}
          >
            {event.text}
          </FromYourApp>
        );
      case "tool.called":
        return (
          <div key={event.seq} className="max-w-md">
            <ToolCallCard call={event} progress={progressOf(event, toolLog)} defaultOpen={event.runs_on === "client"} />
          </div>
        );
      case "approval.requested":
        return <ApprovalCard key={event.seq} request={event} verdict={verdictOn(event, toolLog)} />;
      case "tool.result":
        if (ownCalls.has(event.call_id) || decidedCalls.has(event.call_id) || event.status === "cancelled") return null;
        return (
          <FromYourApp key={event.seq} icon={<Reply className="size-3.5 text-lane-tools" />}>
            Result of {event.name}
          </FromYourApp>
        );
      default:
        return <EventNote key={event.seq} event={event} />;
    }
  });
}

export function UserMessage({ text }: { text: string }): ReactNode {
  return (
    <p
      dir="auto"
      className="max-w-[85%] self-end rounded-2xl rounded-br-md bg-hover px-3.5 py-1.5 wrap-anywhere whitespace-pre-wrap"
    >
      {text}
    </p>
  );
}

export function OperatorMessage({ text }: { text: string }): ReactNode {
  return (
    <p className="mx-3 my-1 flex max-w-[85%] gap-2 self-start rounded-2xl rounded-bl-md bg-lane-operator/10 px-3.5 py-1.5 text-base">
      <Headset role="img" aria-label="Operator" className="mt-1 size-3.5 shrink-0 text-lane-operator" />
      <span dir="auto" className="min-w-0 wrap-anywhere whitespace-pre-wrap">
        {text}
      </span>
    </p>
  );
}

export function FromYourApp({ icon, children }: { icon: ReactNode; children: ReactNode }): ReactNode {
  return (
    <p className="flex max-w-[85%] gap-2 self-end rounded-lg border border-dashed border-line-strong px-2.5 py-1.5 text-xs text-muted">
      <span className="pt-px">{icon}</span>
      <span className="min-w-0 wrap-anywhere whitespace-pre-wrap">{children}</span>
    </p>
  );
}
