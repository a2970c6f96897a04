"use client";

import { Bot, Workflow } from "lucide-react";
import type { ReactNode } from "react";
import { useAllServices } from "@/components/agents/queries";
import { PageHeader } from "@/components/ui/page";
import { NO_VALUE } from "@/components/ui/format";
import { EmptyState } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { NameCell, VERSIONED_COLUMNS } from "@/components/ui/table/versioned-columns";
import { hrefOfGraph, useGraphList, type Graph } from "../queries";
import { NewGraphButton } from "./new-graph";
import { useDraft } from "./use-draft";

const COLUMNS: Column<Graph>[] = [
  { header: "Name", cell: (graph) => <Name graph={graph} /> },
  { header: "Kind", width: 160, cell: ({ agent_id }) => <Kind isAgents={agent_id !== null} /> },
  { header: "Served by", width: "32%", hideBelow: "md", cell: ({ id }) => <ServedBy graphId={id} /> },
  ...VERSIONED_COLUMNS,
];

export function GraphsPage(): ReactNode {
  const empty = (
    <EmptyState icon={Workflow} title="No graphs yet" action={<NewGraphButton />}>
      A graph leads a conversation through states, each with its own objective and tools. Make one here for services to
      share, or in an agent's Graph tab.
    </EmptyState>
  );
  return (
    <>
      <PageHeader title="Graphs" actions={<NewGraphButton />} />
      <DataTable
        label="Graphs"
        list={useGraphList()}
        columns={COLUMNS}
        rowId={({ id }) => id}
        href={hrefOfGraph}
        empty={empty}
      />
    </>
  );
}

function Name({ graph: { id, name } }: { graph: Graph }): ReactNode {
  const [draft] = useDraft(id);
  return <NameCell name={name} isUnsaved={draft !== undefined} />;
}

function Kind({ isAgents }: { isAgents: boolean }): ReactNode {
  const Icon = isAgents ? Bot : Workflow;
  return (
    <span className="flex items-center gap-1.5">
      <Icon className="size-3.5 shrink-0 text-faint" />
      {isAgents ? "An agent's own" : "Stand-alone"}
    </span>
  );
}

function ServedBy({ graphId }: { graphId: string }): ReactNode {
  const services = useAllServices().data?.filter(({ version_sets }) =>
    version_sets.some(({ serving_graph }) => serving_graph?.id === graphId),
  );
  return services && (services.map(({ name }) => name).join(", ") || NO_VALUE);
}
