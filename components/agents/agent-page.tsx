"use client";

import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageBody, PageHeader } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/use-url-state";
import { AgentFacts } from "./agent-facts";
import { AgentFiles } from "./agent-files";
import { DeleteAgent } from "./delete-agent";
import { useAgent } from "./queries";
import { ServiceCard } from "./service-card";
import { TryButton } from "./try-button";
import { VersionTable } from "./version-table";

const AGENTS = { label: "Agents", href: "/agents" };

export function AgentPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const [{ version, file }, change] = useUrlState({ version: "", file: "prompt.md" });
  const query = useAgent(id, version ? Number(version) : undefined);
  const agent = query.data;
  const isOld = agent && agent.version < agent.latest_version;

  const actions = agent && (
    <>
      <DeleteAgent agent={agent} />
      <TryButton agent={agent} variant="primary" />
    </>
  );

  return (
    <>
      <PageHeader title={agent?.name ?? "Agent"} parent={AGENTS} actions={actions}>
        {agent && <Badge tone={isOld ? "warning" : "neutral"}>Version {agent.version}</Badge>}
        {isOld && (
          <Button variant="ghost" size="sm" onClick={() => change({ version: "" })}>
            Show the latest
          </Button>
        )}
      </PageHeader>
      <Loaded query={query}>
        {(loaded) => (
          <PageBody>
            <div className="grid gap-5 lg:grid-cols-2">
              <Card title="Overview">
                <AgentFacts agent={loaded} />
              </Card>
              {loaded.service_id && <ServiceCard id={loaded.service_id} requiresScope={loaded.requires_scope} />}
            </div>
            <AgentFiles agent={loaded} path={file} onOpen={(path) => change({ file: path })} />
            <VersionTable agentId={id} />
          </PageBody>
        )}
      </Loaded>
    </>
  );
}
