import type { ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/relative-time";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";

const COLUMNS: Column<Schemas["AgentVersion"]>[] = [
  { header: "Version", width: 108, cell: ({ version }) => <span className="font-medium">Version {version}</span> },
  { header: "Change", cell: ({ summary }) => summary },
  { header: "By", width: 180, hideBelow: "sm", cell: ({ author }) => author },
  { header: "When", width: 112, align: "right", cell: ({ created_at }) => <RelativeTime time={created_at} /> },
];

export function VersionTable({ agentId: id }: { agentId: string }): ReactNode {
  const list = usePagedList(["agents", id, "versions"], (cursor) =>
    dataOf(api.GET("/agents/{id}/versions", { params: { path: { id }, query: { cursor } } })),
  );
  return (
    <Card flush title="Versions">
      <DataTable
        label="Versions"
        list={list}
        columns={COLUMNS}
        rowId={(row) => row.id}
        href={({ version }) => `/agents/${id}?version=${version}`}
        // An agent is born with its first version.
        empty={null}
      />
    </Card>
  );
}
