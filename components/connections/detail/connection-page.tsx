"use client";

import { Wrench } from "lucide-react";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageBody, PageHeader } from "@/components/ui/page";
import { SearchInput } from "@/components/ui/search-input";
import { Loaded } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/use-url-state";
import { hasAllWords } from "@/components/ui/word-match";
import { SyncCard } from "../add/sync-card";
import { DelegationsCard } from "../delegations-card";
import { kindLabel } from "../labels";
import { ProbeButton } from "../probe-button";
import { endpointKey, useConnection, type ConnectionDetail } from "../queries";
import { Endpoints } from "./endpoints";
import { ruleParts } from "./rules";
import { ConnectionFacts, ProbeFinding } from "./standing";

const PARENT = { label: "Connections", href: "/connections" };
const MOST_ENDPOINTS = 40;
const FEW_ENDPOINTS = 8;

export function ConnectionPage(): ReactNode {
  const { agent, name } = useParams<{ agent: string; name: string }>();
  const query = useConnection(agent, name);
  const tools = (
    <LinkButton icon={Wrench} href={`/agents/${agent}?tab=tools`}>
      The agent&apos;s tools
    </LinkButton>
  );
  return (
    <>
      <PageHeader parent={PARENT} title={name} actions={query.data && tools}>
        {query.data && <Badge>{kindLabel(query.data)}</Badge>}
      </PageHeader>
      <Loaded query={query}>{(connection) => <Body connection={connection} />}</Loaded>
    </>
  );
}

function Body({ connection }: { connection: ConnectionDetail }): ReactNode {
  const { agent_id, name, description, probe, allows_delegations } = connection;
  return (
    <PageBody>
      <div className="grid items-start gap-5 *:min-w-0 lg:grid-cols-[minmax(0,1fr)_24rem]">
        <div className="space-y-5">
          <Card title="Health" actions={<ProbeButton connection={connection} />}>
            <ProbeFinding probe={probe} />
          </Card>
          <SyncCard agentId={agent_id} name={name} />
          <EndpointsCard connection={connection} />
          {allows_delegations && <DelegationsCard agentId={agent_id} name={name} />}
        </div>
        <div className="space-y-5">
          <Card title="About" description={description}>
            <ConnectionFacts connection={connection} />
          </Card>
          {ruleParts(connection).map(({ title, content }) => (
            <Card key={title} title={title}>
              {content}
            </Card>
          ))}
        </div>
      </div>
    </PageBody>
  );
}

function EndpointsCard({ connection }: { connection: ConnectionDetail }): ReactNode {
  const [{ q }, change] = useUrlState({ q: "" });
  const { kind, endpoints } = connection;
  const found = endpoints.filter((one) => hasAllWords(`${endpointKey(one)} ${one.summary} ${one.tier}`, q));
  const search = endpoints.length > FEW_ENDPOINTS && (
    <SearchInput label="Search endpoints" value={q} onChange={(q) => change({ q })} className="w-48" />
  );

  return (
    <Card
      flush
      title={kind === "mcp" ? "Rules for its tools" : "Endpoints"}
      description={kind === "mcp" && "The server lists its own tools. They are among the agent's."}
      actions={search}
    >
      {q && found.length === 0 && <p className="border-b p-4 text-muted">No endpoint matches.</p>}
      <Endpoints connection={connection} endpoints={found} most={MOST_ENDPOINTS} />
    </Card>
  );
}
