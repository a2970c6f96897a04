import { Plus, SearchX, UserLock } from "lucide-react";
import { useState, type ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { useConnections } from "@/components/connections/queries";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code-block";
import { RelativeTime } from "@/components/ui/relative-time";
import { SearchInput } from "@/components/ui/search-input";
import { EmptyState } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { useUrlState } from "@/components/ui/use-url-state";
import type { AgentName } from "./queries";
import { AgentLinks, SecretActions, SecretName } from "./secret-cells";
import { SecretDialog } from "./secret-dialog";

interface Row {
  scope_id: string;
  name: string;
  updated_at: string;
  agents: AgentName[];
}

const COLUMNS: Column<Row>[] = [
  { header: "Scope", cell: ({ scope_id }) => <span title={scope_id}>{scope_id}</span> },
  { header: "Name", cell: ({ name }) => <SecretName name={name} /> },
  { header: "Set", width: 100, hideBelow: "sm", cell: ({ updated_at }) => <RelativeTime time={updated_at} /> },
  {
    header: "Actions",
    width: 148,
    align: "right",
    hideHeader: true,
    cell: ({ name, scope_id, agents }) => <SecretActions isSet name={name} scopeId={scope_id} agents={agents} />,
  },
];

export function ScopeSecrets(): ReactNode {
  const [{ scope: q }, change] = useUrlState({ scope: "" });
  const [adding, setAdding] = useState<{ name?: string }>();
  const needs = useScopeNeeds();
  const scopes = usePagedList(["secrets", "scopes", q], (cursor) =>
    dataOf(api.GET("/secret-scopes", { params: { query: { cursor, q } } })),
  );
  const rows = scopes.rows?.flatMap(({ scope_id, secrets }) =>
    secrets.map((secret) => ({ ...secret, scope_id, agents: needs.get(secret.name) ?? [] })),
  );

  const description = (
    <>
      A file names one as <Code>scope:NAME</Code>, and each end user or customer has their own.
    </>
  );
  const empty = q ? (
    <EmptyState icon={SearchX} title="No such scope has a secret" />
  ) : (
    <EmptyState icon={UserLock} title="No scope has a secret">
      Your app usually sets these, with <Code>PUT /secrets/NAME</Code> and a <Code>scope_id</Code>.
    </EmptyState>
  );

  return (
    <Card
      flush
      title="Secrets of scopes"
      description={description}
      actions={
        <Button icon={Plus} onClick={() => setAdding({})}>
          Add for a scope
        </Button>
      }
    >
      {[...needs].map(([name, agents]) => (
        <div key={name} className="flex min-h-10 items-center gap-3 border-b px-4 py-1.5">
          <p className="min-w-0 flex-1 wrap-anywhere text-muted">
            Each scope of <AgentLinks agents={agents} /> needs <SecretName name={name} />
          </p>
          <Button size="sm" aria-label={`Add ${name} for a scope`} onClick={() => setAdding({ name })}>
            Add
          </Button>
        </div>
      ))}
      {(q || Boolean(rows?.length)) && (
        <div className="border-b px-4 py-2">
          <SearchInput label="Find a scope" value={q} onChange={(scope) => change({ scope })} className="max-w-64" />
        </div>
      )}
      <DataTable
        label="Secrets of scopes"
        list={{ ...scopes, rows }}
        columns={COLUMNS}
        rowId={({ scope_id, name }) => `${name} ${scope_id}`}
        empty={empty}
      />
      {adding && <SecretDialog name={adding.name} scopeId="" onClose={() => setAdding(undefined)} />}
    </Card>
  );
}

/** The agents whose connections name each `scope:` secret. */
function useScopeNeeds(): Map<string, AgentName[]> {
  const needs = new Map<string, AgentName[]>();
  for (const connection of useConnections().data ?? []) {
    for (const { name, owner } of connection.secrets) {
      const agents = needs.get(name) ?? [];
      const isKnown = agents.some(({ agent_id }) => agent_id === connection.agent_id);
      if (owner === "scope" && !isKnown) needs.set(name, [...agents, connection]);
    }
  }
  return needs;
}
