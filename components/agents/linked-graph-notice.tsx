import type { ReactNode } from "react";
import { Banner } from "@/components/ui/banner";
import { LinkButton } from "@/components/ui/button";
import { useServicesOf } from "./queries";

interface LinkedGraphNoticeProps {
  agentId: string;
  className?: string;
  /** What that means for this page. */
  children?: ReactNode;
}

/** One for each service that serves a stand-alone graph, of which the agent's files say nothing. */
export function LinkedGraphNotice({ agentId, className, children }: LinkedGraphNoticeProps): ReactNode {
  const linked = useServicesOf(agentId).data?.filter(({ graph_id }) => graph_id);
  return linked?.map(({ id, name, graph_id, graph_name }) => {
    const action = (
      <LinkButton href={`/graphs/${graph_id}`} size="sm">
        Open that graph
      </LinkButton>
    );
    return (
      <Banner key={id} className={className} action={action}>
        The service {name} uses the stand-alone graph {graph_name}, and no graph.yaml of this agent. {children}
      </Banner>
    );
  });
}
