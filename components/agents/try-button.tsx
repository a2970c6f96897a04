import { Phone, Play } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { LinkButton } from "@/components/ui/button";

type TryButtonProps = Pick<ComponentProps<typeof LinkButton>, "variant" | "size"> & {
  agent: Pick<Schemas["AgentSummary"], "service_id">;
};

export function TryButton({ agent, ...look }: TryButtonProps): ReactNode {
  if (!useCan("conversation.chat") || !agent.service_id) return null;
  return (
    <LinkButton href={`/playground?service=${agent.service_id}`} icon={Play} {...look}>
      Try it
    </LinkButton>
  );
}

export function CallButton({ agent, ...look }: TryButtonProps): ReactNode {
  if (!useCan("conversation.chat") || !agent.service_id) return null;
  return (
    <LinkButton href={`/playground?service=${agent.service_id}&mode=voice`} icon={Phone} {...look}>
      Call
    </LinkButton>
  );
}
