import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import type { Service } from "@/components/services/service";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code-block";
import { Fact, Facts } from "@/components/ui/facts";
import { formatDuration } from "@/components/ui/format";
import { PageBody } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/relative-time";
import { DriverCard } from "./driver-card";
import type { SandboxSetup, ServiceSandbox } from "./queries";
import { SecretsCard } from "./secrets-card";

interface SetupViewProps {
  service: Service;
  sandbox: ServiceSandbox & { setup: SandboxSetup };
}

export function SetupView({ service, sandbox: { status, since, snapshot_at, setup } }: SetupViewProps): ReactNode {
  const edit = (
    <LinkButton size="sm" icon={Pencil} href={`/agents/${service.agent_id}?tab=files&file=switchboard.json`}>
      Edit
    </LinkButton>
  );
  return (
    <PageBody width="narrow">
      <Card
        title="Settings"
        description={`From version ${setup.agent_version} of the agent, which ${setup.version_set} serves.`}
        actions={edit}
      >
        <Facts>
          <Fact label="Network">
            {setup.allowed_hosts.length === 0 && (
              <>
                None. List hosts under <Code>sandbox.allowedHosts</Code>.
              </>
            )}
            <span className="flex flex-wrap gap-1">
              {setup.allowed_hosts.map((host) => (
                <Badge key={host} className="font-mono">
                  {host}
                </Badge>
              ))}
            </span>
          </Fact>
          {setup.image && (
            <Fact label="Image">
              <Code>{setup.image}</Code>
            </Fact>
          )}
          <Fact label="Longest command">{formatDuration(setup.command_timeout_ms)}</Fact>
          <Fact label="Goes idle after">{formatDuration(setup.idle_timeout_ms)}</Fact>
          {since && (
            <Fact label={status === "running" ? "Started" : "Stopped"}>
              <RelativeTime time={since} />
            </Fact>
          )}
          {snapshot_at && (
            <Fact label="Saved to the bucket">
              <RelativeTime time={snapshot_at} />
            </Fact>
          )}
        </Facts>
      </Card>
      <SecretsCard serviceId={service.id} />
      <DriverCard image={setup.image} />
    </PageBody>
  );
}
