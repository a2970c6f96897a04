import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { ValueFields } from "@/components/tools/value-fields";
import { Badge } from "@/components/ui/badge";
import { Disclosure } from "@/components/ui/disclosure";

interface ApprovalSummaryProps {
  approval: Schemas["Approval"];
  /** A review's details cannot be folded away while its choice is open. */
  isOpen: boolean;
}

/** What a call would do, and why a person is asked. */
export function ApprovalSummary({ approval, isOpen }: ApprovalSummaryProps): ReactNode {
  const { summary, reason, escalated, tier, details } = approval;
  const hasDetails = Object.keys(details).length > 0;
  const isUnderReview = isOpen && tier === "review";
  const fields = (
    <div className="rounded-md border bg-sunken px-3 py-2">
      <ValueFields value={details} />
    </div>
  );

  return (
    <div className="space-y-1.5">
      <p dir="auto" className="text-sm font-medium wrap-anywhere">
        {summary}
      </p>
      {(reason || escalated) && (
        <p className="text-xs leading-5 wrap-anywhere text-muted">
          {escalated && (
            <Badge tone="danger" className="mr-1.5">
              Escalated
            </Badge>
          )}
          {reason ?? "A threshold or a delegation calls for more care than usual."}
        </p>
      )}
      {hasDetails && isUnderReview && fields}
      {hasDetails && !isUnderReview && (
        <Disclosure summary={<span className="text-xs text-muted">Details</span>} className="-mx-2 -my-1 rounded-md">
          {fields}
        </Disclosure>
      )}
    </div>
  );
}
