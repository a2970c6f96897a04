import { BookOpen, Cpu, Reply } from "lucide-react";
import type { ReactNode } from "react";
import { modelName } from "@/components/models/model-name";
import { Badge } from "@/components/ui/badge";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCost, formatCount, formatDuration, formatTokens } from "@/components/ui/format";
import { eventsOfType, type ToolResults } from "./outcome";
import { ToolCallCard, ToolOutput } from "./tool-call-card";
import type { EventOf, LogEvent } from "./use-turns";

/** What the engine did in a turn, in order. */
export function TraceSteps({ events, results }: { events: LogEvent[]; results: ToolResults }): ReactNode {
  const ownCalls = new Set(eventsOfType(events, "tool.called").map(({ call_id }) => call_id));
  const modelCalls = eventsOfType(events, "model.called");

  return events.map((event) => {
    switch (event.type) {
      case "knowledge.retrieved":
        return <KnowledgeStep key={event.seq} event={event} />;
      case "model.called":
        return <ModelStep key={event.seq} call={event} previous={modelCalls[modelCalls.indexOf(event) - 1]} />;
      case "tool.called":
        return <ToolCallCard key={event.seq} call={event} result={results.get(event.call_id)} defaultOpen />;
      case "tool.result":
        return !ownCalls.has(event.call_id) && <EarlierCallStep key={event.seq} result={event} />;
      default:
        return null;
    }
  });
}

interface StepProps {
  icon: ReactNode;
  title: string;
  note?: ReactNode;
  defaultOpen?: boolean;
  children: ReactNode;
}

function Step({ icon, title, note, defaultOpen, children }: StepProps): ReactNode {
  const summary = (
    <>
      {icon}
      <span className="flex-1 truncate text-xs font-medium">{title}</span>
      <span className="flex items-center gap-1 text-xs text-faint">{note}</span>
    </>
  );
  return (
    <Disclosure summary={summary} defaultOpen={defaultOpen} className="rounded-lg border bg-surface">
      {children}
    </Disclosure>
  );
}

function KnowledgeStep({ event: { passages } }: { event: EventOf<"knowledge.retrieved"> }): ReactNode {
  const icon = <BookOpen className="size-3.5 text-lane-caller" />;
  return (
    <Step icon={icon} title="Knowledge" note={formatCount(passages.length, "passage")}>
      {passages.length === 0 && <p className="px-1 text-xs text-muted">Nothing matched.</p>}
      {passages.map(({ path, heading, score }, index) => (
        <p key={index} className="flex gap-2 px-1 text-xs">
          <span className="min-w-0 flex-1 wrap-anywhere">
            {heading}
            <span className="block font-mono text-2xs text-faint">{path}</span>
          </span>
          <span className="text-muted tabular-nums">score {score.toFixed(2)}</span>
        </p>
      ))}
    </Step>
  );
}

function ModelStep({
  call,
  previous,
}: {
  call: EventOf<"model.called">;
  previous?: EventOf<"model.called">;
}): ReactNode {
  const { input_tokens, cached_input_tokens, output_tokens } = call.usage;
  const note = (
    <>
      {previous?.error && (
        <Badge tone="warning">{modelName(previous) === modelName(call) ? "Retry" : "Fallback"}</Badge>
      )}
      {call.error ? <Badge tone="danger">Failed</Badge> : formatCount(input_tokens + output_tokens, "token")}
    </>
  );

  return (
    <Step
      icon={<Cpu className="size-3.5 text-lane-agent" />}
      title={modelName(call)}
      note={note}
      defaultOpen={Boolean(call.error)}
    >
      {call.error && <p className="px-1 text-xs wrap-anywhere text-danger">{call.error.message}</p>}
      <Facts className="px-1 text-xs">
        <Fact label="First token">{formatDuration(call.first_token_ms)}</Fact>
        <Fact label="Tokens in">
          {formatTokens(input_tokens)}, of which {formatTokens(cached_input_tokens)} cached
        </Fact>
        <Fact label="Tokens out">{formatTokens(output_tokens)}</Fact>
        <Fact label="Cost">{call.cost_usd === null ? "The price is unknown" : formatCost(call.cost_usd)}</Fact>
      </Facts>
    </Step>
  );
}

function EarlierCallStep({ result }: { result: EventOf<"tool.result"> }): ReactNode {
  const icon = <Reply className="size-3.5 text-lane-tools" />;
  return (
    <Step icon={icon} title={`Result of ${result.name}`} note={result.status} defaultOpen>
      <ToolOutput value={result.result} />
    </Step>
  );
}
