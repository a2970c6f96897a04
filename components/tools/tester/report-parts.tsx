import { CornerDownRight, Hand } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { LinkedMessage } from "@/components/settings/linked-message";
import { Step } from "@/components/turns/step";
import { StandingBadge, ToolOutput } from "@/components/turns/tool-call-card";
import { Banner } from "@/components/ui/banner";
import { CodeBlock } from "@/components/ui/code-block";
import { formatDuration } from "@/components/ui/format";
import { JsonView } from "@/components/ui/json-view";
import { Segmented } from "@/components/ui/segmented";
import { callTitle } from "../call-title";
import { ValueFields } from "../value-fields";

export type Report = Schemas["ToolTestReport"];

const VIEWS = [
  { value: "fields", label: "Fields" },
  { value: "json", label: "JSON" },
];

export function Section({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title} className="space-y-2 px-4 py-3">
      <div className="flex items-center justify-between gap-3">
        <h3 className="text-xs font-medium text-muted">{title}</h3>
        {action}
      </div>
      {children}
    </section>
  );
}

export function BlockedEffects({ effects }: { effects: Report["blocked_side_effects"] }): ReactNode {
  const icon = <Hand className="size-3.5 shrink-0 text-info" />;
  return (
    <Section title="Blocked side effects">
      {effects.map(({ tool, summary, arguments: input }, index) => (
        <Step key={index} icon={icon} title={summary} note={tool}>
          <div className="px-1">
            <ValueFields value={input} />
          </div>
        </Step>
      ))}
    </Section>
  );
}

export function SubCalls({ calls }: { calls: Report["sub_calls"] }): ReactNode {
  const icon = <CornerDownRight className="size-3.5 shrink-0 text-lane-tools" />;
  return (
    <Section title="Sub-calls">
      {calls.map(({ name, arguments: input, status, result, duration_ms, held_back }, index) => {
        const note = (
          <>
            <span className="pr-1 tabular-nums">{formatDuration(duration_ms)}</span>
            <StandingBadge standing={held_back ? "held_back" : status} />
          </>
        );
        return (
          <Step key={index} icon={icon} title={callTitle(name, input)} note={note} defaultOpen={status === "error"}>
            <JsonView title="Input" value={input} />
            <ToolOutput value={result} />
          </Step>
        );
      })}
    </Section>
  );
}

export function Output({ result, hasFailed }: { result: unknown; hasFailed: boolean }): ReactNode {
  const [view, setView] = useState("fields");
  const title = "Output";
  if (typeof result === "string") {
    return (
      <Section title={title}>
        {hasFailed ? (
          <Banner tone="danger" className="whitespace-pre-wrap">
            <LinkedMessage text={result} />
          </Banner>
        ) : (
          <CodeBlock code={result} />
        )}
      </Section>
    );
  }
  return (
    <Section title={title} action={<Segmented label="Result as" options={VIEWS} value={view} onChange={setView} />}>
      {view === "json" ? <JsonView value={result} /> : <ValueFields value={result} />}
    </Section>
  );
}

export function Logs({ lines }: { lines: string[] }): ReactNode {
  return (
    <Section title="What it printed">
      <CodeBlock code={lines.join("\n")} />
    </Section>
  );
}
