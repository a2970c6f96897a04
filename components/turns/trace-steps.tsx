import clsx from "clsx";
import { BookOpen, Cpu } from "lucide-react";
import type { ReactNode } from "react";
import { modelName } from "@/components/models/model-name";
import { Badge } from "@/components/ui/badge";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCost, formatCount, formatDuration, formatTokens } from "@/components/ui/format";
import { eventsOfType } from "./outcome";
import { failedBefore, sideLabel } from "./side-work";
import { BehaviorStep, NoteStep, SkillStep, StateStep } from "./steering-steps";
import { Step } from "./step";
import { ToolCallCard } from "./tool-call-card";
import { progressOf, type ToolLog } from "./tool-log";
import { AskedStep, DecidedStep, EarlierCallStep, PrintedStep, SideToolStep, UnavailableStep } from "./tool-steps";
import type { EventOf, LogEvent } from "./use-turns";

/** What the engine did in a turn, in order. */
export function TraceSteps({ events, toolLog }: { events: LogEvent[]; toolLog: ToolLog }): ReactNode {
  const ownCalls = new Set(eventsOfType(events, "tool.called").map(({ call_id }) => call_id));
  const modelCalls = eventsOfType(events, "model.called");

  return events.map((event) => {
    switch (event.type) {
      case "knowledge.retrieved":
        return <KnowledgeStep key={event.seq} event={event} />;
      case "model.called":
        return <ModelStep key={event.seq} call={event} failed={failedBefore(event, modelCalls)} />;
      case "tool.called":
        return <ToolCallCard key={event.seq} call={event} progress={progressOf(event, toolLog)} defaultOpen />;
      case "tool.result":
        return !ownCalls.has(event.call_id) && <EarlierCallStep key={event.seq} result={event} />;
      case "approval.requested":
        return <AskedStep key={event.seq} event={event} />;
      case "approval.decided":
        return <DecidedStep key={event.seq} event={event} />;
      case "tool.printed":
        return <PrintedStep key={event.seq} event={event} />;
      case "tools.unavailable":
        return <UnavailableStep key={event.seq} event={event} />;
      case "state.entered":
        return <StateStep key={event.seq} event={event} />;
      case "state.noted":
        return <NoteStep key={event.seq} event={event} />;
      case "behavior.fired":
        return <BehaviorStep key={event.seq} event={event} />;
      case "skill.loaded":
        return <SkillStep key={event.seq} event={event} />;
      case "side.tool_used":
        return <SideToolStep key={event.seq} event={event} />;
      default:
        return null;
    }
  });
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

function ModelStep({ call, failed }: { call: EventOf<"model.called">; failed?: EventOf<"model.called"> }): ReactNode {
  const { input_tokens, cached_input_tokens, output_tokens } = call.usage;
  const note = (
    <>
      {failed && <Badge tone="warning">{modelName(failed) === modelName(call) ? "Retry" : "Fallback"}</Badge>}
      {call.error ? <Badge tone="danger">Failed</Badge> : formatCount(input_tokens + output_tokens, "token")}
    </>
  );

  return (
    <Step
      icon={<Cpu className={clsx("size-3.5", call.side ? "text-lane-system" : "text-lane-agent")} />}
      title={call.side ? sideLabel(call.side) : modelName(call)}
      isSide={Boolean(call.side)}
      note={note}
      defaultOpen={Boolean(call.error)}
    >
      {call.error && <p className="px-1 text-xs wrap-anywhere text-danger">{call.error.message}</p>}
      <Facts className="px-1 text-xs">
        {call.side && <Fact label="Side work by">{modelName(call)}</Fact>}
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
