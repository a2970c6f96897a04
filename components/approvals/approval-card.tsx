import clsx from "clsx";
import { ShieldCheck, ShieldOff, ShieldQuestionMark, ShieldX, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Verdict } from "@/components/turns/tool-log";
import type { EventOf } from "@/components/turns/use-turns";
import { RelativeTime } from "@/components/ui/relative-time";
import { ApprovalSummary } from "./approval-summary";
import { Choice } from "./choice";

interface ApprovalCardProps {
  request: EventOf<"approval.requested">;
  verdict: Verdict;
}

/** A call that waits for a person's word, and afterwards what they said. */
export function ApprovalCard({ request: { approval, at }, verdict }: ApprovalCardProps): ReactNode {
  const isWaiting = verdict === "waiting";
  const decision = typeof verdict === "object" ? verdict : undefined;
  const { icon: Icon, color, text } = headingOf(verdict, approval.tier);

  return (
    <div
      role="group"
      aria-label={`Approval of ${approval.summary}`}
      className={clsx(
        "max-w-md cursor-auto overflow-clip rounded-lg border bg-surface",
        isWaiting && "border-warning/50 shadow-control",
      )}
    >
      <p className={clsx("flex items-center gap-2 px-3 text-xs", isWaiting ? "h-8 bg-warning/8" : "pt-2.5")}>
        <Icon className={clsx("size-3.5 shrink-0", color)} />
        <span className="flex-1 truncate font-medium">{text}</span>
        <span className="text-muted">
          <RelativeTime time={decision?.at ?? at} />
        </span>
      </p>
      <div className={clsx("space-y-2 px-3 pb-2.5", isWaiting ? "pt-2.5" : "pt-1.5")}>
        <ApprovalSummary approval={approval} isOpen={isWaiting} />
        {decision?.note && (
          <blockquote dir="auto" className="border-l-2 border-line-strong pl-2.5 text-xs wrap-anywhere text-muted">
            {decision.note}
          </blockquote>
        )}
      </div>
      {isWaiting && <Choice id={approval.id} />}
    </div>
  );
}

function headingOf(verdict: Verdict, tier: string): { icon: LucideIcon; color: string; text: string } {
  if (verdict === "lapsed") return { icon: ShieldOff, color: "text-faint", text: "Not answered, so not done" };
  if (verdict === "waiting") {
    const text = tier === "review" ? "Review before it runs" : "Needs approval";
    return { icon: ShieldQuestionMark, color: "text-warning", text };
  }
  const text = decisionLabel(verdict);
  if (verdict.approved) return { icon: ShieldCheck, color: "text-success", text };
  return { icon: ShieldX, color: "text-danger", text };
}

export function decisionLabel({ approved, by }: EventOf<"approval.decided">): string {
  const names = { user: by.name, key: `the key ${by.name}`, end_user: "the user" };
  return `${approved ? "Approved" : "Refused"} by ${names[by.kind]}`;
}
