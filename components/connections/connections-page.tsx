"use client";

import { Activity, Cable, Plus, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { PageHeader, Toolbar } from "@/components/ui/page";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import { EmptyState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table/data-table";
import { wholeList } from "@/components/ui/table/use-paged-list";
import { useUrlState } from "@/components/ui/use-url-state";
import { hasAllWords } from "@/components/ui/word-match";
import { AddConnection } from "./add/add-connection";
import { DriftNotices } from "./add/drift-notices";
import { COLUMNS } from "./columns";
import { ConnectionPeek } from "./detail/connection-peek";
import { healthOf, HealthStrip } from "./health-strip";
import { kindLabel } from "./labels";
import { needsSubject, useIsProbing, useProbing } from "./probing";
import { connectionUrl, useConnections, type Connection } from "./queries";

const NO_FILTERS = { q: "", agent: "", health: "" };

export function ConnectionsPage(): ReactNode {
  const [filters, change] = useUrlState(NO_FILTERS);
  const query = useConnections();
  const all = query.data ?? [];
  const found = all.filter((connection) => matches(connection, filters));
  const rows = found.filter((connection) => !filters.health || healthOf(connection) === filters.health);
  const agents = new Map(all.map(({ agent_id, agent_name }) => [agent_id, agent_name]));

  const addButton = (
    <Button variant="primary" icon={Plus}>
      Add connection
    </Button>
  );
  const add = useCan("agent.write") && <AddConnection agentId={filters.agent || undefined} trigger={addButton} />;
  const empty =
    all.length > 0 ? (
      <EmptyState
        icon={SearchX}
        title="No connection matches"
        action={<Button onClick={() => change(NO_FILTERS)}>Clear filters</Button>}
      />
    ) : (
      <EmptyState icon={Cable} title="No connections yet" action={add}>
        A connection lets an agent call an API or an MCP server, under rules that you set.
      </EmptyState>
    );
  const actions = (
    <>
      <ProbeAll connections={rows} isFiltered={rows.length < all.length} />
      {add}
    </>
  );

  return (
    <>
      <PageHeader title="Connections" actions={actions} />
      <DriftNotices />
      {all.length > 0 && (
        <>
          <HealthStrip connections={found} chosen={filters.health} onChoose={(health) => change({ health })} />
          <Toolbar>
            <SearchInput
              label="Search connections"
              value={filters.q}
              onChange={(q) => change({ q })}
              className="w-56"
            />
            <Select
              aria-label="Agent"
              options={[
                { value: "", label: "Every agent" },
                ...[...agents].map(([value, label]) => ({ value, label })),
              ]}
              value={filters.agent}
              onChange={(agent) => change({ agent })}
            />
          </Toolbar>
        </>
      )}
      <DataTable
        label="Connections"
        list={wholeList(query, query.data && rows)}
        columns={COLUMNS}
        rowId={connectionUrl}
        href={connectionUrl}
        peek={{ title: ({ name }) => name, content: (connection) => <ConnectionPeek connection={connection} /> }}
        empty={empty}
      />
    </>
  );
}

function matches(connection: Connection, { q, agent }: typeof NO_FILTERS): boolean {
  const { name, agent_id, agent_name, target, description } = connection;
  if (agent && agent !== agent_id) return false;
  return hasAllWords(`${name} ${agent_name} ${kindLabel(connection)} ${target} ${description}`, q);
}

function ProbeAll({ connections, isFiltered }: { connections: Connection[]; isFiltered: boolean }): ReactNode {
  const { probeEach } = useProbing();
  const isProbing = useIsProbing(connections);
  if (!useCan("connection.probe") || connections.length === 0) return null;

  function probeAll(): void {
    const names = connections.filter(needsSubject).map(({ name }) => name);
    if (names.length > 0)
      toast(`Left out, for lack of a scope or a context: ${names.join(", ")}. Probe each by itself.`);
    void probeEach(connections.filter((connection) => !needsSubject(connection)));
  }

  return (
    <Button icon={Activity} busy={isProbing} onClick={probeAll}>
      {isFiltered ? "Probe these" : "Probe all"}
    </Button>
  );
}
