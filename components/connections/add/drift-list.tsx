import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { Badge, type Tone } from "@/components/ui/badge";

const CHANGES: Record<Schemas["Difference"]["change"], { label: string; tone: Tone }> = {
  added: { label: "Added", tone: "success" },
  removed: { label: "Removed", tone: "danger" },
  changed: { label: "Changed", tone: "warning" },
};

export function DriftList({ drift }: { drift: Schemas["Difference"][] }): ReactNode {
  if (drift.length === 0) return null;
  return (
    <ul aria-label="Drift" tabIndex={0} className="max-h-72 divide-y overflow-y-auto rounded-lg border">
      {drift.map(({ key, change, details }) => (
        <li key={key} className="flex items-start gap-2.5 px-2.5 py-2">
          <Badge tone={CHANGES[change].tone} className="w-16 justify-center">
            {CHANGES[change].label}
          </Badge>
          <div className="min-w-0 text-xs leading-5 wrap-anywhere">
            <p className="font-mono">{key}</p>
            {details.map((detail) => (
              <p key={detail} className="text-muted">
                {detail}
              </p>
            ))}
          </div>
        </li>
      ))}
    </ul>
  );
}
