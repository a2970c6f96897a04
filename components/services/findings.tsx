import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Code } from "@/components/ui/code-block";
import type { Finding } from "./service";

/** Errors first. */
export function Findings({ label, findings }: { label: string; findings: Finding[] }): ReactNode {
  if (findings.length === 0) return null;
  return (
    <ul aria-label={label} className="divide-y rounded-lg border bg-sunken">
      {findings
        .toSorted((a, b) => a.severity.localeCompare(b.severity))
        .map(({ severity, message }, index) => (
          <li key={index} className="flex gap-2.5 px-3 py-2">
            {severity === "error" ? (
              <CircleAlert role="img" aria-label="Error" className="mt-0.5 size-4 shrink-0 text-danger" />
            ) : (
              <TriangleAlert role="img" aria-label="Warning" className="mt-0.5 size-4 shrink-0 text-warning" />
            )}
            <p className="min-w-0 wrap-anywhere">{withNamesAsCode(message)}</p>
          </li>
        ))}
    </ul>
  );
}

/** The server puts names in quotes, so every second piece is one. */
function withNamesAsCode(message: string): ReactNode {
  return message.split(/"([^"]+)"/).map((piece, index) => (index % 2 ? <Code key={index}>{piece}</Code> : piece));
}
