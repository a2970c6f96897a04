import Link from "next/link";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { connectionUrl, useConnections } from "@/components/connections/queries";
import { modelName } from "@/components/models/model-name";
import { Code } from "@/components/ui/code-block";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCount, formatDate } from "@/components/ui/format";
import { agentUrl, fileUrl } from "./links";

const NONE = <span className="text-faint">None</span>;

export function AgentFacts({ agent }: { agent: Schemas["Agent"] }): ReactNode {
  const documents = agent.files.filter(({ path }) => path.startsWith("knowledge/"));
  const linkTo = (href: string, text: string, title?: string): ReactNode => (
    <Link key={href} href={href} title={title} className="link">
      {text}
    </Link>
  );
  const linksTo = (helpers: Schemas["Agent"]["skills"]): ReactNode => (
    <span className="flex flex-wrap gap-x-3">
      {helpers.map(({ path, name, description }) => linkTo(fileUrl(agent, path), name, description))}
      {helpers.length === 0 && NONE}
    </span>
  );

  return (
    <div className="space-y-4">
      {agent.description && <p className="wrap-anywhere">{agent.description}</p>}
      <Facts>
        <Fact label="Answers with">
          <Code>{modelName(agent.model)}</Code>
          {agent.model.provider === "builtin" && <span className="text-muted"> (no language model)</span>}
        </Fact>
        <Fact label="Tools">
          <span className="flex flex-wrap gap-1">
            {agent.tools.map((name) => (
              <Code key={name}>{name}</Code>
            ))}
            <span className="ml-1 first:ml-0">{linkTo(agentUrl(agent, { tab: "tools" }), "See all")}</span>
          </span>
        </Fact>
        {agent.version === agent.latest_version && (
          <Fact label="Connections">
            <ConnectionLinks agentId={agent.id} />
          </Fact>
        )}
        <Fact label="Knowledge">
          {documents[0] ? linkTo(fileUrl(agent, documents[0].path), formatCount(documents.length, "document")) : NONE}
        </Fact>
        <Fact label="Skills">{linksTo(agent.skills)}</Fact>
        <Fact label="Sub-agents">{linksTo(agent.sub_agents)}</Fact>
        <Fact label="Graph">{agent.has_graph ? linkTo(agentUrl(agent, { tab: "graph" }), "graph.yaml") : NONE}</Fact>
        <Fact label="Scope">{agent.requires_scope ? "Every turn needs one" : "Optional"}</Fact>
        <Fact label="Created">{formatDate(agent.created_at)}</Fact>
      </Facts>
    </div>
  );
}

function ConnectionLinks({ agentId }: { agentId: string }): ReactNode {
  const connections = useConnections(agentId).data;
  return (
    <span className="flex flex-wrap gap-x-3">
      {connections?.map((connection) => (
        <Link key={connection.name} href={connectionUrl(connection)} prefetch={false} className="link">
          {connection.name}
        </Link>
      ))}
      {connections?.length === 0 && NONE}
    </span>
  );
}
