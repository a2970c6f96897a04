import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { PlacedProblem } from "../document/problems";
import { titleOf } from "../document/sketch";
import { useEditing } from "./editing";

export function ProblemList({ onOpen }: { onOpen: (problem: PlacedProblem) => void }): ReactNode {
  const { problems } = useEditing();
  if (problems.length === 0) return null;
  return (
    <ul aria-label="Problems in the graph" className="max-h-36 shrink-0 overflow-y-auto border-t p-1.5">
      {problems.map((problem, index) => (
        <li key={index}>
          <button
            type="button"
            onClick={() => onOpen(problem)}
            className="flex w-full items-start gap-2 rounded-md px-2.5 py-1.5 text-left text-xs -outline-offset-2 hover:bg-hover"
          >
            <CircleAlert className="mt-px size-3.5 shrink-0 text-danger" />
            {problem.state && (
              <span className="max-w-40 shrink-0 truncate font-semibold">{titleOf(problem.state)}</span>
            )}
            <span className="min-w-0 flex-1 wrap-anywhere text-muted">{problem.text}</span>
            {problem.line && <span className="shrink-0 text-faint tabular-nums">line {problem.line}</span>}
          </button>
        </li>
      ))}
    </ul>
  );
}
