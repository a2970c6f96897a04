import { FlaskConical } from "lucide-react";
import type { ReactNode } from "react";
import { useCan } from "@/components/shell/session";
import { LinkButton } from "@/components/ui/button";

interface TestLinkProps {
  agentId: string;
  label: string;
  /** What the tester opens on. */
  view: Record<string, string>;
}

export function TestLink({ agentId, label, view }: TestLinkProps): ReactNode {
  if (!useCan("tool.test")) return null;
  return (
    <LinkButton
      variant="ghost"
      size="sm"
      icon={FlaskConical}
      href={`/agents/${agentId}?${new URLSearchParams({ tab: "tools", ...view })}`}
      prefetch={false}
      aria-label={`Test ${label}`}
      className="-my-1 -mr-2 @max-lg:hidden"
    >
      Test
    </LinkButton>
  );
}
