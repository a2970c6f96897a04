import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Progress } from "@/components/ui/progress";

const STATES = {
  not_loaded: { label: "Loads on first use", tone: "neutral" },
  downloading: { label: "Downloading", tone: "info" },
  ready: { label: "Ready", tone: "success" },
  unavailable: { label: "Unavailable", tone: "warning" },
} as const;

export function LocalModel({ status }: { status: Schemas["LocalModelStatus"] }): ReactNode {
  const { label, tone } = STATES[status.state];
  const fraction = status.state === "downloading" ? status.progress : null;
  return (
    <div className="space-y-2">
      <p className="flex items-center justify-between gap-2">
        <span title={status.name} className="truncate font-mono text-xs">
          {status.name}
        </span>
        <Badge dot tone={tone}>
          {label}
          {fraction !== null && ` ${Math.round(100 * fraction)}%`}
        </Badge>
      </p>
      {fraction !== null && <Progress label={`Download of ${status.name}`} fraction={fraction} />}
      {status.message && <p className="text-xs wrap-anywhere text-muted">{status.message}</p>}
    </div>
  );
}
