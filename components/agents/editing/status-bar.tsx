import { CircleAlert, CircleCheck, Lock, Radio } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/format";
import type { FileProblem } from "@/lib/agents/files/schema";
import { useLiveServices } from "../live-notice";
import { useServicesOf } from "../queries";

interface StatusBarProps {
  agentId: string;
  canEdit: boolean;
  problems: FileProblem[];
  /** A file whose problems are counted, but which the page lists by itself. */
  shownElsewhere?: string;
  onOpen: (problem: FileProblem) => void;
}

export function StatusBar({ agentId, canEdit, problems, shownElsewhere, onOpen }: StatusBarProps): ReactNode {
  const live = useLiveServices(agentId);
  const isServed = Boolean(useServicesOf(agentId).data?.length);
  const listed = problems.filter(({ file }) => file !== shownElsewhere);
  return (
    <div className="shrink-0 border-t bg-sunken text-xs">
      {listed.length > 0 && (
        <ul aria-label="Problems" className="max-h-32 overflow-y-auto border-b py-1">
          {listed.map((problem, index) => (
            <li key={index}>
              <button
                type="button"
                onClick={() => onOpen(problem)}
                className="flex w-full flex-wrap gap-x-3 px-3 py-1 text-left -outline-offset-2 hover:bg-hover"
              >
                <span className="font-mono text-danger">{[problem.file, problem.line].filter(Boolean).join(":")}</span>
                <span className="min-w-0 flex-1 basis-64 wrap-anywhere">{problem.message}</span>
              </button>
            </li>
          ))}
        </ul>
      )}
      <div className="flex min-h-7 flex-wrap items-center gap-x-4 px-3 py-1.5 text-muted *:flex *:items-center *:gap-1.5">
        <span role="status">{verdictOf(canEdit, problems.length)}</span>
        {canEdit && live?.[0] && (
          <Link href={`/services/${live[0].id}`} className="text-warning underline-offset-2 hover:underline">
            <Radio className="size-3.5" />
            Saves are live, since release is not pinned
          </Link>
        )}
        {canEdit && live?.length === 0 && (
          <span className="text-faint">
            {isServed
              ? "Release is pinned, so it gets a save only when you promote it"
              : "No service serves this agent"}
          </span>
        )}
      </div>
    </div>
  );
}

function verdictOf(canEdit: boolean, problems: number): ReactNode {
  if (!canEdit) {
    return (
      <>
        <Lock className="size-3.5" /> Read-only
      </>
    );
  }
  return problems > 0 ? (
    <>
      <CircleAlert className="size-3.5 text-danger" /> {formatCount(problems, "problem")}
    </>
  ) : (
    <>
      <CircleCheck className="size-3.5 text-success" /> No problems
    </>
  );
}
