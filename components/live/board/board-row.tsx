import clsx from "clsx";
import { Flag, Headset, MessageSquare, Phone, PhoneOff } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { TrafficBadge } from "@/components/conversations/labels";
import { LANES } from "@/components/timeline/lanes";
import { Badge } from "@/components/ui/badge";
import { Elapsed } from "@/components/ui/elapsed";
import { RelativeTime } from "@/components/ui/relative-time";
import { liveTitleOf, numberOf, speakerName } from "../names";
import { SEVERITIES } from "../severity";

type Conversation = Schemas["LiveConversation"];

interface BoardRowProps {
  conversation: Conversation;
  isSelected: boolean;
  onSelect: () => void;
}

export function BoardRow({ conversation, isSelected, onSelect }: BoardRowProps): ReactNode {
  const { escalation, last_message } = conversation;
  const title = liveTitleOf(conversation);
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isSelected) row.current?.scrollIntoView({ block: "nearest" });
  }, [isSelected]);

  return (
    <li ref={row} className="scroll-mt-9 border-b">
      <button
        type="button"
        aria-current={isSelected || undefined}
        onClick={onSelect}
        className={clsx(
          "grid w-full grid-cols-[auto_minmax(0,1fr)_auto] items-center gap-x-2.5 gap-y-1 px-4 py-2.5 text-left -outline-offset-2",
          isSelected ? "bg-sunken shadow-[inset_2px_0_var(--accent)]" : "hover:bg-sunken",
        )}
      >
        <ChannelIcon conversation={conversation} />
        <span className="truncate font-medium">{escalation?.reason ?? title}</span>
        <span className="text-xs text-faint">
          <Age conversation={conversation} />
        </span>
        <span className="col-span-2 col-start-2 truncate text-xs text-muted">
          {escalation
            ? title
            : last_message && (
                <>
                  <span className={LANES[last_message.speaker].color}>
                    {speakerName(last_message.speaker, conversation)}
                  </span>{" "}
                  {last_message.text}
                </>
              )}
        </span>
        <Tags conversation={conversation} />
      </button>
    </li>
  );
}

function ChannelIcon({ conversation: { channel, status } }: { conversation: Conversation }): ReactNode {
  if (channel === "text") return <MessageSquare role="img" aria-label="Text" className="size-3.5 text-faint" />;
  if (status === "ended") return <PhoneOff role="img" aria-label="Ended call" className="size-3.5 text-faint" />;
  return <Phone role="img" aria-label="Call" className="size-3.5 text-success" />;
}

function Age({ conversation }: { conversation: Conversation }): ReactNode {
  const { escalation, channel, started_at, last_event_at } = conversation;
  if (escalation) return <RelativeTime time={escalation.raised_at} />;
  return channel === "voice" ? <Elapsed since={Date.parse(started_at)} /> : <RelativeTime time={last_event_at} />;
}

function Tags({ conversation }: { conversation: Conversation }): ReactNode {
  const { escalation, flag, operator, status, traffic, service_name, scope_id, call } = conversation;
  const who = scope_id ?? numberOf(conversation);
  const where = [call?.line === "scribe" ? "Scribe" : service_name, who].filter(Boolean).join(" · ");
  return (
    <span className="col-span-2 col-start-2 flex flex-wrap items-center gap-1.5">
      {escalation && (
        <Badge dot tone={SEVERITIES[escalation.severity].tone}>
          {SEVERITIES[escalation.severity].label}
        </Badge>
      )}
      {operator && (
        <Badge tone="accent" className="max-w-36">
          <Headset role="img" aria-label="Taken over by" className="size-3 shrink-0" />
          <span className="truncate">{operator.name}</span>
        </Badge>
      )}
      {flag && (
        <Badge tone={SEVERITIES[flag.severity].tone}>
          <Flag className="size-3" /> Flagged
        </Badge>
      )}
      {status === "awaiting_approval" && <Badge tone="warning">Awaiting approval</Badge>}
      {status === "ended" && <Badge>Ended</Badge>}
      <TrafficBadge traffic={traffic} />
      <span className="min-w-0 flex-1 basis-16 truncate text-2xs text-faint">{where}</span>
    </span>
  );
}
