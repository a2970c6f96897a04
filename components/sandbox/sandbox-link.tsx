import { useQuery } from "@tanstack/react-query";
import { SquareTerminal } from "lucide-react";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { sandboxQuery } from "./queries";

/** Shows only for a service that has a sandbox. */
export function SandboxLink({ serviceId }: { serviceId: string }): ReactNode {
  if (!useQuery(sandboxQuery(serviceId)).data?.setup) return null;
  return (
    <LinkButton href={`/services/${serviceId}?tab=sandbox`} size="sm" icon={SquareTerminal}>
      Sandbox
    </LinkButton>
  );
}
