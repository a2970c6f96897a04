import { CornerDownRight, Reply, ScrollText, Shield, ShieldCheck, ShieldX, Unplug, Wrench } from "lucide-react";
import type { ReactNode } from "react";
import { decisionLabel } from "@/components/approvals/approval-card";
import { ApprovalSummary } from "@/components/approvals/approval-summary";
import { TIERS } from "@/components/connections/labels";
import { callTitle } from "@/components/tools/call-title";
import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code-block";
import { formatCount, formatDateTime, formatDuration } from "@/components/ui/format";
import { JsonView } from "@/components/ui/json-view";
import { sideLabel } from "./side-work";
import { Step } from "./step";
import { StandingBadge, ToolOutput } from "./tool-call-card";
import type { EventOf } from "./use-turns";

export function EarlierCallStep({ result }: { result: EventOf<"tool.result"> }): ReactNode {
  const icon = <Reply className="size-3.5 text-lane-tools" />;
  return (
    <Step icon={icon} title={`Result of ${result.name}`} note={<StandingBadge standing={result.status} />} defaultOpen>
      <ToolOutput value={result.result} />
    </Step>
  );
}

export function SideToolStep({ event }: { event: EventOf<"side.tool_used"> }): ReactNode {
  const { side, status, held_back } = event;
  const title = callTitle(event.name, event.arguments);
  const Icon = side.kind === "tool" ? CornerDownRight : Wrench;
  const note = (
    <>
      <span className="pr-1 tabular-nums">{formatDuration(event.duration_ms)}</span>
      <StandingBadge standing={held_back ? "held_back" : status} />
    </>
  );
  return (
    <Step
      isSide
      icon={<Icon className="size-3.5 text-lane-system" />}
      title={side.kind === "tool" ? `${title}, called by ${side.name}` : title}
      note={note}
      defaultOpen={status === "error"}
    >
      {side.kind !== "tool" && <p className="px-1 text-xs text-muted">{sideLabel(side)}</p>}
      <JsonView title="Input" value={event.arguments} />
      <ToolOutput value={event.result} />
    </Step>
  );
}

export function PrintedStep({ event: { name, lines } }: { event: EventOf<"tool.printed"> }): ReactNode {
  const icon = <ScrollText className="size-3.5 text-lane-system" />;
  return (
    <Step isSide icon={icon} title={`Printed by ${name}`} note={formatCount(lines.length, "line")}>
      <CodeBlock code={lines.join("\n")} />
    </Step>
  );
}

export function AskedStep({ event: { approval } }: { event: EventOf<"approval.requested"> }): ReactNode {
  return (
    <Step
      icon={<Shield className="size-3.5 text-warning" />}
      title="Asked for approval"
      note={TIERS[approval.tier].label}
    >
      <div className="px-1">
        <ApprovalSummary approval={approval} isOpen />
      </div>
    </Step>
  );
}

export function DecidedStep({ event }: { event: EventOf<"approval.decided"> }): ReactNode {
  const icon = event.approved ? (
    <ShieldCheck className="size-3.5 text-success" />
  ) : (
    <ShieldX className="size-3.5 text-danger" />
  );
  return (
    <Step icon={icon} title={decisionLabel(event)}>
      <p className="px-1 text-xs text-muted">{formatDateTime(event.at)}</p>
      {event.note && <p className="px-1 text-xs wrap-anywhere whitespace-pre-wrap">{event.note}</p>}
    </Step>
  );
}

export function UnavailableStep({ event }: { event: EventOf<"tools.unavailable"> }): ReactNode {
  const icon = <Unplug className="size-3.5 text-warning" />;
  return (
    <Step icon={icon} title={`Tools of ${event.source}`} note={<Badge tone="warning">Unavailable</Badge>} defaultOpen>
      <p className="px-1 text-xs wrap-anywhere">{event.message}</p>
      <p className="px-1 text-xs text-muted">The turn went on without them.</p>
    </Step>
  );
}
