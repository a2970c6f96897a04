import { Wrench } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code-block";
import { Disclosure } from "@/components/ui/disclosure";
import { formatDuration } from "@/components/ui/format";
import { JsonView } from "@/components/ui/json-view";
import type { EventOf } from "./use-turns";

const STATUSES = {
  ok: { label: "Done", tone: "success" },
  error: { label: "Failed", tone: "danger" },
  cancelled: { label: "Cancelled", tone: "neutral" },
  server: { label: "Running", tone: "accent" },
  client: { label: "Waits for your app", tone: "warning" },
} as const;

interface ToolCallCardProps {
  call: EventOf<"tool.called">;
  result: EventOf<"tool.result"> | undefined;
  defaultOpen?: boolean;
}

export function ToolCallCard({ call, result, defaultOpen }: ToolCallCardProps): ReactNode {
  const { label, tone } = STATUSES[result?.status ?? call.runs_on];
  const summary = (
    <>
      <Wrench className="size-3.5 shrink-0 text-lane-tools" />
      <span className="flex-1 truncate font-mono text-xs font-medium">{call.name}</span>
      {result && call.runs_on === "server" && (
        <span className="text-xs text-faint tabular-nums">
          {formatDuration(Date.parse(result.at) - Date.parse(call.at))}
        </span>
      )}
      <Badge tone={tone}>{label}</Badge>
    </>
  );

  return (
    <Disclosure summary={summary} defaultOpen={defaultOpen} className="rounded-lg border bg-surface">
      <JsonView title="Input" value={call.arguments} />
      {result && <ToolOutput value={result.result} />}
    </Disclosure>
  );
}

export function ToolOutput({ value }: { value: unknown }): ReactNode {
  return typeof value === "string" ? (
    <CodeBlock title="Output" code={value} />
  ) : (
    <JsonView title="Output" value={value} />
  );
}
