"use client";

import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { PageHeader } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { NameCell, VERSIONED_COLUMNS } from "@/components/ui/table/versioned-columns";
import { AgentFacts } from "./agent-facts";
import { useDraftStore } from "./editing/draft-store";
import { NewAgentButton, NoAgents } from "./new-agent";
import { useAgent, useAgentList } from "./queries";
import { TryButton } from "./try-button";

const COLUMNS: Column<Schemas["AgentSummary"]>[] = [
  { header: "Name", cell: (agent) => <Name agent={agent} /> },
  { header: "Description", width: "45%", hideBelow: "md", cell: ({ description }) => description },
  ...VERSIONED_COLUMNS,
  {
    header: "Actions",
    width: 104,
    align: "right",
    hideHeader: true,
    cell: (agent) => <TryButton agent={agent} size="sm" />,
  },
];

export function AgentsPage(): ReactNode {
  return (
    <>
      <PageHeader title="Agents" actions={<NewAgentButton />} />
      <DataTable
        label="Agents"
        list={useAgentList()}
        columns={COLUMNS}
        rowId={({ id }) => id}
        href={({ id }) => `/agents/${id}`}
        peek={{ title: ({ name }) => name, content: ({ id }) => <AgentPreview id={id} /> }}
        empty={<NoAgents />}
      />
    </>
  );
}

function Name({ agent: { id, name } }: { agent: Schemas["AgentSummary"] }): ReactNode {
  const { drafts } = useDraftStore(id);
  return <NameCell name={name} isUnsaved={drafts.length > 0} />;
}

function AgentPreview({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useAgent(id)}>
      {(agent) => (
        <div className="p-4">
          <AgentFacts agent={agent} />
        </div>
      )}
    </Loaded>
  );
}
