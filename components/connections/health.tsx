import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { ProbeStatus } from "@/lib/runtime/connections/health/schema";

export type Health = ProbeStatus | "unprobed";

export const HEALTH: Record<Health, { label: string; tone: Tone }> = {
  healthy: { label: "Healthy", tone: "success" },
  auth_failed: { label: "Auth failed", tone: "danger" },
  unreachable: { label: "Unreachable", tone: "danger" },
  timeout: { label: "Timed out", tone: "warning" },
  tls_error: { label: "TLS error", tone: "danger" },
  misconfigured: { label: "Misconfigured", tone: "warning" },
  unprobed: { label: "Not probed", tone: "neutral" },
};

export function HealthBadge({ status = "unprobed" }: { status?: Health }): ReactNode {
  return (
    <Badge dot tone={HEALTH[status].tone}>
      {HEALTH[status].label}
    </Badge>
  );
}
