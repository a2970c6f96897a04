import { ArrowRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { curlCommand } from "@/components/api/curl";
import { SandboxLink } from "@/components/sandbox/sandbox-link";
import { NewServiceButton } from "@/components/services/list/new-service";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Code, CodeBlock } from "@/components/ui/code-block";
import { CopyButton } from "@/components/ui/copy-button";
import { formatCount } from "@/components/ui/format";
import { Loaded } from "@/components/ui/states";
import { useServicesOf } from "../queries";

const CHAT_REFERENCE = `/api-reference?topic=${encodeURIComponent("POST /chat/{service}")}`;

export function ServiceCards({ agent }: { agent: Schemas["Agent"] }): ReactNode {
  return (
    <Loaded query={useServicesOf(agent.id)}>
      {(services) =>
        services.length === 0 ? (
          <Card title="Service" actions={<NewServiceButton agent={agent} />}>
            <p className="text-muted">
              No service serves this agent, so you cannot try it, and clients cannot call it.
            </p>
          </Card>
        ) : (
          services.toReversed().map((service) => <ServiceCard key={service.id} agent={agent} service={service} />)
        )
      }
    </Loaded>
  );
}

function ServiceCard({ agent, service }: { agent: Schemas["Agent"]; service: Schemas["Service"] }): ReactNode {
  const { id, name, is_active, version_sets } = service;
  const json = { message: "Hello", scope_id: agent.requires_scope ? "<your id for the user>" : undefined };
  const actions = (
    <>
      {!is_active && <Badge tone="warning">Paused</Badge>}
      <CopyButton text={id} label="Copy its id" showLabel />
      <SandboxLink serviceId={id} />
      <LinkButton href={`/services/${id}`} size="sm" icon={ArrowRight}>
        Version sets
      </LinkButton>
    </>
  );

  return (
    <Card flush title={name === agent.name ? "Service" : `Service: ${name}`} actions={actions}>
      <ul className="divide-y border-b">
        {version_sets.map((set) => (
          <li key={set.name} className="flex min-h-10 items-center gap-3 px-4">
            <span title={set.name} className="w-32 shrink-0 truncate font-mono text-xs font-medium">
              {set.name}
            </span>
            <Link
              href={`/agents/${agent.id}?tab=history&to=${set.serving_version}`}
              className="mr-auto whitespace-nowrap underline-offset-2 hover:underline"
            >
              Version {set.serving_version}
            </Link>
            <span className="text-right text-xs text-faint">{standingOf(set, agent.latest_version)}</span>
          </li>
        ))}
      </ul>
      <div className="space-y-3 p-4">
        <CodeBlock title="Call it" code={curlCommand(location.origin, { method: "POST", path: `/chat/${id}`, json })} />
        <p className="text-xs text-muted">
          Clients get <Code>release</Code> unless they name another set. See the{" "}
          <Link href={CHAT_REFERENCE} className="link">
            API reference
          </Link>
          .
        </p>
      </div>
    </Card>
  );
}

function standingOf({ agent_version }: Schemas["VersionSet"], latest: number): string {
  if (agent_version === null) return "Follows the latest";
  if (agent_version > latest) return "Pinned, and not saved yet";
  return agent_version === latest ? "Pinned" : `Pinned, ${formatCount(latest - agent_version, "version")} behind`;
}
