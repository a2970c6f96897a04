import { Wrench } from "lucide-react";
import type { ReactNode } from "react";
import { callTitle } from "@/components/tools/call-title";
import { Badge, type Tone } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code-block";
import { Disclosure } from "@/components/ui/disclosure";
import { formatDuration } from "@/components/ui/format";
import { JsonView } from "@/components/ui/json-view";
import type { CallProgress } from "./tool-log";
import type { EventOf } from "./use-turns";

const STANDINGS = {
  ok: { label: "Done", tone: "success" },
  error: { label: "Failed", tone: "danger" },
  cancelled: { label: "Cancelled", tone: "neutral" },
  refused: { label: "Refused", tone: "neutral" },
  held_back: { label: "Held back", tone: "info" },
  approval: { label: "Waits for approval", tone: "warning" },
  server: { label: "Running", tone: "accent" },
  client: { label: "Waits for your app", tone: "warning" },
} satisfies Record<string, { label: string; tone: Tone }>;

type Standing = keyof typeof STANDINGS;

interface ToolCallCardProps {
  call: EventOf<"tool.called">;
  progress: CallProgress;
  defaultOpen?: boolean;
}

export function ToolCallCard({ call, progress, defaultOpen }: ToolCallCardProps): ReactNode {
  const { result, startedAt } = progress;
  const summary = (
    <>
      <Wrench className="size-3.5 shrink-0 text-lane-tools" />
      <span className="flex-1 truncate font-mono text-xs font-medium">{callTitle(call.name, call.arguments)}</span>
      {result && startedAt && call.runs_on === "server" && (
        <span className="text-xs text-faint tabular-nums">
          {formatDuration(Date.parse(result.at) - Date.parse(startedAt))}
        </span>
      )}
      <StandingBadge standing={standingOf(progress) ?? call.runs_on} />
    </>
  );

  return (
    <Disclosure summary={summary} defaultOpen={defaultOpen} className="rounded-lg border bg-surface">
      <JsonView title="Input" value={call.arguments} />
      {result && <ToolOutput value={result.result} />}
    </Disclosure>
  );
}

function standingOf({ result, isRefused, isAwaitingApproval }: CallProgress): Standing | undefined {
  if (isRefused) return "refused";
  if (isAwaitingApproval) return "approval";
  return result?.held_back ? "held_back" : result?.status;
}

export function StandingBadge({ standing }: { standing: Standing }): ReactNode {
  return <Badge tone={STANDINGS[standing].tone}>{STANDINGS[standing].label}</Badge>;
}

export function ToolOutput({ value }: { value: unknown }): ReactNode {
  return typeof value === "string" ? (
    <CodeBlock title="Output" code={value} />
  ) : (
    <JsonView title="Output" value={value} />
  );
}
