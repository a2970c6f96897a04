import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { formatCount } from "@/components/ui/format";
import type { Service } from "./service";

/** The tags that turn rules on, each with what it does. */
export const RULE_TAGS: Record<string, string> = {
  production: "Sets must pin their versions, and a release needs a preview.",
  voice: "Sets may name only voice-optimised models.",
  economy: "Sets may name no premium model.",
};

export function TagBadges({ tags }: { tags: string[] }): ReactNode {
  return tags.map((tag) => (
    <Badge key={tag} tone={Object.hasOwn(RULE_TAGS, tag) || tag === "phone" ? "info" : "neutral"}>
      {tag}
    </Badge>
  ));
}

const HEALTH_TONES = { ok: "success", warning: "warning", error: "danger" } as const;

export function HealthBadge({ health: { status, issues } }: { health: Service["health"] }): ReactNode {
  return (
    <Badge dot tone={HEALTH_TONES[status]}>
      {status === "ok" ? "Healthy" : formatCount(issues.length, "issue")}
    </Badge>
  );
}
