import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { Card } from "@/components/ui/card";
import { PageBody } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { AgentFacts } from "../agent-facts";
import { LinkedGraphNotice } from "../linked-graph-notice";
import { LiveNotice } from "../live-notice";
import { useAgent } from "../queries";
import { ModelsCard } from "./models-card";
import { SecretsCard } from "./secrets-card";
import { ServiceCards } from "./service-cards";

export function OverviewTab({
  agent: { id },
  oldVersion,
}: {
  agent: Schemas["Agent"];
  oldVersion?: number;
}): ReactNode {
  return (
    <Loaded query={useAgent(id, oldVersion)}>
      {(agent) => (
        <PageBody>
          <LiveNotice agentId={id} />
          <LinkedGraphNotice agentId={id} />
          <div className="grid items-start gap-5 *:min-w-0 lg:grid-cols-2">
            <div className="space-y-5">
              <Card title="About">
                <AgentFacts agent={agent} />
              </Card>
              <ServiceCards agent={agent} />
            </div>
            <div className="space-y-5">
              <ModelsCard agent={agent} />
              <SecretsCard secrets={agent.secrets} />
            </div>
          </div>
        </PageBody>
      )}
    </Loaded>
  );
}
