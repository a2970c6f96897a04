import Link from "next/link";
import type { ReactNode } from "react";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCost, formatDateTime, formatDuration, formatTokens } from "@/components/ui/format";
import type { ConversationSummary } from "@/lib/runtime/conversations/schema";
import { CHANNELS, SOURCES, TRAFFIC } from "./labels";

/** `children` are further facts. */
export function ConversationFacts({
  conversation,
  children,
}: {
  conversation: ConversationSummary;
  children?: ReactNode;
}): ReactNode {
  const { service_id, service_name, version_set, scope_id, channel, source, traffic } = conversation;
  return (
    <Facts>
      <Fact label="Started">{formatDateTime(conversation.started_at)}</Fact>
      <Fact label="Length">{formatDuration(conversation.duration_seconds * 1000)}</Fact>
      <Fact label="Kind">{[CHANNELS[channel], SOURCES[source], TRAFFIC[traffic]].join(" · ")}</Fact>
      {service_id && (
        <Fact label="Service">
          <OthersLink filter={{ service_id }}>{service_name}</OthersLink>
          {version_set && <span className="text-muted"> on {version_set}</span>}
        </Fact>
      )}
      {scope_id && (
        <Fact label="Scope">
          <OthersLink filter={{ scope_id }}>{scope_id}</OthersLink>
        </Fact>
      )}
      {source === "live" && (
        <>
          <Fact label="Tokens">
            {formatTokens(conversation.input_tokens)} in, {formatTokens(conversation.output_tokens)} out
          </Fact>
          <Fact label="Cost">{formatCost(conversation.cost_usd)}</Fact>
        </>
      )}
      {children}
    </Facts>
  );
}

function OthersLink({ filter, children }: { filter: Record<string, string>; children: ReactNode }): ReactNode {
  return (
    <Link href={`/conversations?${new URLSearchParams(filter)}`} className="link">
      {children}
    </Link>
  );
}
