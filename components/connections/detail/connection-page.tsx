"use client";

import { Wrench } from "lucide-react";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { useAgent } from "@/components/agents/queries";
import { TryButton } from "@/components/agents/try-button";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageBody, PageHeader } from "@/components/ui/page";
import { SearchInput } from "@/components/ui/search-input";
import { Loaded } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/use-url-state";
import { hasAllWords } from "@/components/ui/word-match";
import { PackageFilesCard, SyncCard } from "../add/source-cards";
import { DelegationsCard } from "../delegations-card";
import { kindLabel, TIERS } from "../labels";
import { ProbeButton } from "../probe-button";
import { endpointKey, useConnection, type ConnectionDetail } from "../queries";
import { Endpoints } from "./endpoints";
import { RemoveConnection } from "./remove-connection";
import { ruleParts } from "./rules";
import { ServerTools } from "./server-tools";
import { ConnectionFacts, ProbeFinding } from "./standing";

const PARENT = { label: "Connections", href: "/connections" };
const MOST_ENDPOINTS = 40;
const FEW_ENDPOINTS = 8;

export function ConnectionPage(): ReactNode {
  const { agent, name } = useParams<{ agent: string; name: string }>();
  const query = useConnection(agent, name);
  return (
    <>
      <PageHeader parent={PARENT} title={name} actions={query.data && <Actions connection={query.data} />}>
        {query.data && <Badge>{kindLabel(query.data)}</Badge>}
      </PageHeader>
      <Loaded query={query}>{(connection) => <Body connection={connection} />}</Loaded>
    </>
  );
}

function Actions({ connection }: { connection: ConnectionDetail }): ReactNode {
  const agent = useAgent(connection.agent_id).data;
  return (
    <>
      <RemoveConnection connection={connection} />
      <LinkButton icon={Wrench} href={`/agents/${connection.agent_id}?tab=tools`}>
        The agent&apos;s tools
      </LinkButton>
      {agent && <TryButton agent={agent} />}
    </>
  );
}

/** In one column the long list of endpoints comes last, so that a missing secret is seen. */
function Body({ connection }: { connection: ConnectionDetail }): ReactNode {
  const { agent_id, name, kind, description, probe, allows_delegations } = connection;
  return (
    <PageBody>
      <div className="grid items-start gap-5 *:min-w-0 lg:grid-cols-[minmax(0,1fr)_24rem] lg:grid-rows-[auto_1fr]">
        <Card title="Health" actions={<ProbeButton connection={connection} />}>
          <ProbeFinding probe={probe} />
        </Card>
        <div className="space-y-5 lg:row-span-2">
          <Card title="About" description={description}>
            <ConnectionFacts connection={connection} />
          </Card>
          {ruleParts(connection).map(({ title, content }) => (
            <Card key={title} title={title}>
              {content}
            </Card>
          ))}
          <PackageFilesCard agentId={agent_id} name={name} />
        </div>
        <div className="space-y-5">
          <SyncCard agentId={agent_id} name={name} />
          <EndpointsCard connection={connection} />
          {kind === "mcp" && <ServerTools connection={connection} />}
          {allows_delegations && <DelegationsCard agentId={agent_id} name={name} />}
        </div>
      </div>
    </PageBody>
  );
}

function EndpointsCard({ connection }: { connection: ConnectionDetail }): ReactNode {
  const [{ q }, change] = useUrlState({ q: "" });
  const { kind, endpoints } = connection;
  const found = endpoints.filter((one) =>
    hasAllWords(`${endpointKey(one)} ${one.summary} ${TIERS[one.tier].label}`, q),
  );
  const search = endpoints.length > FEW_ENDPOINTS && (
    <SearchInput label="Search endpoints" value={q} onChange={(q) => change({ q })} className="w-48" />
  );

  return (
    <Card flush title={kind === "mcp" ? "Rules for its tools" : "Endpoints"} actions={search}>
      {q && found.length === 0 && <p className="border-b p-4 text-muted">No endpoint matches.</p>}
      <Endpoints connection={connection} endpoints={found} most={MOST_ENDPOINTS} />
    </Card>
  );
}
