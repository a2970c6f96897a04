import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";
import { useSession } from "./session";

/** For someone who followed a link to a page that their role hides. */
export function NotAllowed({ to }: { to: string }): ReactNode {
  const { role } = useSession().workspace;
  return (
    <EmptyState
      icon={Lock}
      title={`The ${role} role cannot ${to}`}
      action={<LinkButton href="/settings/members">See the members</LinkButton>}
    >
      An owner or an admin of this workspace can give you another role.
    </EmptyState>
  );
}
