import Link from "next/link";
import { useState, type ReactNode } from "react";
import { LinkedMessage } from "@/components/settings/linked-message";
import { SecretDialog } from "@/components/settings/secrets/secret-dialog";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Fact, Facts } from "@/components/ui/facts";
import { formatDuration } from "@/components/ui/format";
import { RelativeTime } from "@/components/ui/relative-time";
import { HealthBadge } from "../health";
import { AUTHS, kindLabel } from "../labels";
import type { Connection } from "../queries";

export function ProbeFinding({ probe }: Pick<Connection, "probe">): ReactNode {
  return (
    <div role="status" className="space-y-1.5">
      <p className="flex items-center gap-2 text-xs text-muted">
        <HealthBadge status={probe?.status} />
        {probe && (
          <span>
            <RelativeTime time={probe.probed_at} />, in {formatDuration(probe.duration_ms)}
          </span>
        )}
      </p>
      <p className="wrap-anywhere text-muted">
        {probe ? (
          <LinkedMessage text={probe.message} />
        ) : (
          "A probe checks that it can be reached and takes the credentials. It changes nothing."
        )}
      </p>
      {probe?.outdated && (
        <p className="text-warning">Its settings or its secrets have changed since. Probe it again.</p>
      )}
    </div>
  );
}

export function ConnectionFacts({ connection }: { connection: Connection }): ReactNode {
  const { agent_id, agent_name, version, transport, target, auth_type, files } = connection;
  return (
    <Facts>
      <Fact label="Agent">
        <Link href={`/agents/${agent_id}?tab=tools`} className="link">
          {agent_name}
        </Link>
        <span className="text-muted">, version {version}</span>
      </Fact>
      <Fact label="Kind">{kindLabel(connection)}</Fact>
      <Fact label={transport === "stdio" ? "Command" : "Address"}>
        <code className="text-xs">{target}</code>
      </Fact>
      {transport !== "stdio" && <Fact label="Auth">{AUTHS[auth_type]}</Fact>}
      {connection.package && <Fact label="Package">{connection.package}</Fact>}
      <Fact label="Files">
        <span className="flex flex-wrap gap-x-3">
          {files.map((file) => (
            <Link
              key={file}
              href={`/agents/${agent_id}?${new URLSearchParams({ tab: "files", file })}`}
              prefetch={false}
              title={file}
              className="link font-mono text-xs leading-5"
            >
              {file.split("/").at(-1)}
            </Link>
          ))}
          {files.length === 0 && <span className="text-faint">All come from the package</span>}
        </span>
      </Fact>
    </Facts>
  );
}

export function ConnectionSecrets({ secrets }: Pick<Connection, "secrets">): ReactNode {
  const canSet = useCan("secret.manage");
  const [setting, setSetting] = useState<Connection["secrets"][number]>();
  return (
    <>
      <ul className="space-y-1.5">
        {secrets.map((secret) => (
          <li key={`${secret.owner} ${secret.name}`} aria-label={secret.name} className="flex items-center gap-3">
            <span className="min-w-0 flex-1 truncate font-mono text-xs font-medium">{secret.name}</span>
            {secret.owner === "scope" ? (
              <Badge>One for each scope</Badge>
            ) : (
              <Badge dot tone={secret.is_set ? "success" : "danger"}>
                {secret.is_set ? "Set" : "Missing"}
              </Badge>
            )}
            {canSet && (
              <Button size="sm" className="w-18" onClick={() => setSetting(secret)}>
                {secret.is_set ? "Replace" : "Add"}
              </Button>
            )}
          </li>
        ))}
      </ul>
      {setting && (
        <SecretDialog
          name={setting.name}
          scopeId={setting.owner === "scope" ? "" : undefined}
          onClose={() => setSetting(undefined)}
        />
      )}
    </>
  );
}
