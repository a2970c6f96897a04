import { useQueryClient } from "@tanstack/react-query";
import Link from "next/link";
import { Fragment, useState, type ReactNode } from "react";
import { api } from "@/components/api/client";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm";
import { reloadSecrets, type AgentName } from "./queries";
import { SecretDialog } from "./secret-dialog";

export function SecretName({ name }: { name: string }): ReactNode {
  return (
    <span title={name} className="font-mono text-xs font-medium text-ink">
      {name}
    </span>
  );
}

export function AgentLinks({ agents }: { agents: AgentName[] }): ReactNode {
  if (agents.length === 0) return <span className="text-faint">No agent names it</span>;
  return (
    <span title={namesOf(agents)}>
      {agents.map(({ agent_id, agent_name }, index) => (
        <Fragment key={agent_id}>
          {index > 0 && ", "}
          <Link href={`/agents/${agent_id}`} prefetch={false} className="link">
            {agent_name}
          </Link>
        </Fragment>
      ))}
    </span>
  );
}

interface SecretActionsProps {
  name: string;
  scopeId?: string;
  isSet: boolean;
  agents: AgentName[];
}

export function SecretActions({ name, scopeId, isSet, agents }: SecretActionsProps): ReactNode {
  const queryClient = useQueryClient();
  const [isSetting, setSetting] = useState(false);
  const losers = agents.length > 0 ? namesOf(agents) : "Whatever uses it";

  async function remove(): Promise<void> {
    await api.DELETE("/secrets/{name}", { params: { path: { name }, query: { scope_id: scopeId } } });
    await reloadSecrets(queryClient);
  }

  return (
    <>
      <Button variant={isSet ? "ghost" : "secondary"} size="sm" onClick={() => setSetting(true)}>
        {isSet ? "Replace" : "Add"}
      </Button>
      {isSet && (
        <ConfirmButton
          label="Delete"
          title={scopeId ? `Delete ${name} of ${scopeId}?` : `Delete ${name}?`}
          consequence={`${losers} will be without it from the next turn. Its value cannot be brought back.`}
          onConfirm={remove}
        />
      )}
      {isSetting && <SecretDialog name={name} scopeId={scopeId} onClose={() => setSetting(false)} />}
    </>
  );
}

function namesOf(agents: AgentName[]): string {
  return new Intl.ListFormat("en").format(agents.map(({ agent_name }) => agent_name));
}
