import type { UseMutationResult } from "@tanstack/react-query";
import clsx from "clsx";
import { Check, FlaskConical } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { ApprovalSummary } from "@/components/approvals/approval-summary";
import { Badge } from "@/components/ui/badge";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Stat } from "@/components/ui/facts";
import { formatDuration } from "@/components/ui/format";
import { EmptyState, LoadingState } from "@/components/ui/states";
import { BlockedEffects, Logs, Output, Section, SubCalls, type Report } from "./report-parts";

type Test = UseMutationResult<Report, Error, Schemas["ToolTest"]>;

const STATUSES = {
  ok: { label: "Done", tone: "success" },
  held_back: { label: "Held back", tone: "info" },
  error: { label: "Failed", tone: "danger" },
  needs_approval: { label: "Needs approval", tone: "warning" },
} as const;

export function ReportCard({ test, toolName }: { test: Test; toolName: string }): ReactNode {
  const { data: report, variables: sent } = test;
  const isHeldBack = report?.blocked_side_effects.some(({ tool }) => tool === toolName) ?? false;
  const standing = report && STATUSES[isHeldBack ? "held_back" : report.status];
  // In one column the result lies below the form.
  const status = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    if (report) status.current?.scrollIntoView({ block: "nearest" });
  }, [report]);

  const badges = (
    <span ref={status} role="status" className="flex scroll-mt-4 scroll-mb-48 gap-1.5">
      {report && sent?.dry_run && <Badge>Dry run</Badge>}
      {standing && (
        <Badge dot tone={standing.tone}>
          {standing.label}
        </Badge>
      )}
    </span>
  );

  return (
    <Card flush title="Result" actions={badges}>
      {test.isIdle && (
        <EmptyState icon={FlaskConical} title="Not run yet">
          A test makes one call under all of the agent&apos;s rules, with no model and no conversation.
        </EmptyState>
      )}
      {test.isPending && <LoadingState />}
      {test.error && (
        <Banner tone="danger" className="m-4">
          {test.error.message}
        </Banner>
      )}
      {/* What is approved is the call that was shown, whatever the form holds by now. */}
      {report && (
        <Findings
          report={report}
          isHeldBack={isHeldBack}
          onApprove={() => sent && test.mutate({ ...sent, approved: true })}
        />
      )}
    </Card>
  );
}

interface FindingsProps {
  report: Report;
  /** The call itself was not made, so it has no output. */
  isHeldBack: boolean;
  onApprove: () => void;
}

function Findings({ report, isHeldBack, onApprove }: FindingsProps): ReactNode {
  const { status, result, duration_ms, approval, sub_calls, blocked_side_effects } = report;
  const isWaiting = status === "needs_approval";
  return (
    <div className="divide-y">
      <div className="grid grid-cols-3 gap-3 px-4 py-3">
        <Stat label="Duration">{formatDuration(isWaiting ? null : duration_ms)}</Stat>
        <Stat label="Sub-calls">{sub_calls.length}</Stat>
        <Stat label="Blocked side effects">{blocked_side_effects.length}</Stat>
      </div>
      {approval && (
        <div className={clsx(isWaiting && "bg-warning/4")}>
          <Section title={`A user would be asked to ${approval.tier}`}>
            <ApprovalSummary approval={approval} isOpen={isWaiting} />
            {isWaiting && (
              <Button variant="danger" size="sm" icon={Check} className="mt-1" onClick={onApprove}>
                Approve and run
              </Button>
            )}
          </Section>
        </div>
      )}
      {blocked_side_effects.length > 0 && <BlockedEffects effects={blocked_side_effects} />}
      {sub_calls.length > 0 && <SubCalls calls={sub_calls} />}
      {isHeldBack && (
        <p className="px-4 py-3 text-muted">It may write, so it was not run. Turn off “Dry run” to run it.</p>
      )}
      {!isWaiting && !isHeldBack && <Output result={result} hasFailed={status === "error"} />}
      {report.logs.length > 0 && <Logs lines={report.logs} />}
    </div>
  );
}
