import Link from "next/link";
import { useState, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Banner } from "@/components/ui/banner";
import { Stat } from "@/components/ui/facts";
import { formatCost, formatDuration, formatTokens } from "@/components/ui/format";
import { JsonView } from "@/components/ui/json-view";
import { Tabs } from "@/components/ui/tabs";
import { LatencyStages } from "./latency";
import { eventsOfType, latencyOf, outcomeOf } from "./outcome";
import { PromptView } from "./prompt-view";
import { spansOf } from "./spans";
import type { ToolLog } from "./tool-log";
import { TraceSteps } from "./trace-steps";
import type { Turn } from "./use-turns";
import { Waterfall } from "./waterfall";

const TABS = [
  { value: "trace", label: "Trace" },
  { value: "prompt", label: "Prompt" },
  { value: "events", label: "Events" },
] as const;

interface TurnDetailProps {
  conversationId: string;
  turn: Turn;
  toolLog: ToolLog;
}

export function TurnDetail({ conversationId, turn, toolLog }: TurnDetailProps): ReactNode {
  const [tab, setTab] = useState<(typeof TABS)[number]["value"]>("trace");
  const { label, tone } = outcomeOf(turn);

  return (
    <section aria-label="Turn detail" className="flex min-h-0 min-w-0 flex-1 flex-col">
      <div className="flex items-center gap-2 px-4 pt-3">
        <h2 className="font-semibold whitespace-nowrap">Turn {turn.number}</h2>
        <Badge dot tone={tone}>
          {label}
        </Badge>
        <Link href={`/agents/${turn.agent_id}?version=${turn.agent_version}`} className="link ml-auto truncate text-xs">
          Version {turn.agent_version} on {turn.version_set}
        </Link>
      </div>
      {turn.graph && (
        <p className="truncate px-4 pt-1 text-xs text-muted">
          {turn.state && `In ${turn.state}, on `}
          <Link href={`/graphs/${turn.graph.id}?tab=history&view=graph&version=${turn.graph.version}`} className="link">
            graph version {turn.graph.version}
          </Link>
        </p>
      )}
      <div className="flex max-w-lg justify-between gap-3 px-4 pt-3 pb-1">
        <Stat label="Latency">{formatDuration(turn.status === "running" ? null : latencyOf(turn))}</Stat>
        <Stat label="First token">{formatDuration(turn.first_token_ms)}</Stat>
        <Stat label="Tokens in / out">
          {formatTokens(turn.usage.input_tokens)} / {formatTokens(turn.usage.output_tokens)}
        </Stat>
        <Stat label="Cost">{formatCost(turn.cost_usd)}</Stat>
      </div>
      <Tabs label="About this turn" tabs={TABS} value={tab} onChange={setTab} listClassName="px-2">
        <div key={turn.id} className="flex flex-col gap-2 p-4">
          {tab === "trace" && <Trace turn={turn} toolLog={toolLog} />}
          {tab === "prompt" && (
            <PromptView conversationId={conversationId} calls={eventsOfType(turn.events, "model.called")} />
          )}
          {tab === "events" &&
            turn.events.map(({ type, ...event }) => <JsonView key={event.seq} title={type} value={event} />)}
        </div>
      </Tabs>
    </section>
  );
}

function Trace({ turn, toolLog }: { turn: Turn; toolLog: ToolLog }): ReactNode {
  const spans = spansOf(turn);
  return (
    <>
      {turn.error && (
        <Banner tone="danger" title={turn.error.message}>
          {turn.kept
            ? "This turn stays in the history, so that nothing which was said or done in it is lost."
            : "The history is as it was before this turn."}
        </Banner>
      )}
      {turn.latency && <LatencyStages latency={turn.latency} />}
      {spans.length > 0 && (
        <div className="mb-2">
          {turn.latency && <h3 className="mb-1.5 text-xs font-medium">Inside the engine</h3>}
          <Waterfall spans={spans} totalMs={turn.duration_ms} />
        </div>
      )}
      <TraceSteps events={turn.events} toolLog={toolLog} />
    </>
  );
}
