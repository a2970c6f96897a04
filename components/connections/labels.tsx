import { Braces, Cable, Cloud, Globe, Plug, Waypoints, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { Connection, Endpoint } from "./queries";

export const KINDS: Record<Connection["kind"], { label: string; icon: LucideIcon }> = {
  rest: { label: "REST", icon: Globe },
  openapi: { label: "OpenAPI", icon: Braces },
  graphql: { label: "GraphQL", icon: Waypoints },
  grpc: { label: "gRPC", icon: Cable },
  "aws-api": { label: "AWS", icon: Cloud },
  mcp: { label: "MCP", icon: Plug },
};

export const AUTHS: Record<Connection["auth_type"], string> = {
  none: "None",
  bearer: "Bearer token",
  api_key: "API key",
  header: "Header",
  basic: "Basic",
  oauth2: "OAuth2",
  sigv4: "AWS signature",
};

export function kindLabel({ kind, transport }: Connection): string {
  return transport ? `${KINDS[kind].label} · ${transport}` : KINDS[kind].label;
}

export const TIERS: Record<Endpoint["tier"], { label: string; tone: Tone }> = {
  allow: { label: "Allowed", tone: "neutral" },
  confirm: { label: "Asks first", tone: "info" },
  review: { label: "Needs review", tone: "warning" },
  never: { label: "Never", tone: "danger" },
};

export function TierBadge({ tier }: { tier: Endpoint["tier"] }): ReactNode {
  return <Badge tone={TIERS[tier].tone}>{TIERS[tier].label}</Badge>;
}
