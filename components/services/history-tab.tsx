import { History, Pencil, Plus, Rocket, Settings2, Trash2, Undo2, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Fact, Facts } from "@/components/ui/facts";
import { formatDateTime } from "@/components/ui/format";
import { RelativeTime } from "@/components/ui/relative-time";
import { EmptyState } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { SetDiff } from "./diff/set-diff";
import { detailOf, titleOf } from "./history-words";
import type { Service } from "./service";

type Change = Schemas["ServiceChange"];

const ICONS: Record<Change["action"], LucideIcon> = {
  created: Plus,
  updated: Settings2,
  set_saved: Pencil,
  set_deleted: Trash2,
  promoted: Rocket,
  rolled_back: Undo2,
};

const COLUMNS: Column<Change>[] = [
  { header: "What", cell: (change) => <Title change={change} /> },
  { header: "Change", width: "42%", hideBelow: "md", cell: detailOf },
  { header: "Who", width: 150, hideBelow: "sm", cell: ({ author }) => author },
  { header: "When", width: 104, align: "right", cell: ({ created_at }) => <RelativeTime time={created_at} /> },
];

export function HistoryTab({ service }: { service: Service }): ReactNode {
  const list = usePagedList(["agents", "services", service.id, "changes"], (cursor) =>
    dataOf(api.GET("/services/{id}/changes", { params: { path: { id: service.id }, query: { cursor } } })),
  );
  return (
    <DataTable
      label="History"
      list={list}
      columns={COLUMNS}
      rowId={({ id }) => id}
      peek={{ title: titleOf, content: (change) => <ChangePeek agentId={service.agent_id} change={change} /> }}
      empty={
        <EmptyState icon={History} title="No changes yet">
          Every promotion, rollback and edit of this service is listed here.
        </EmptyState>
      }
    />
  );
}

function Title({ change }: { change: Change }): ReactNode {
  const Icon = ICONS[change.action];
  return (
    <span className="flex items-center gap-2 font-medium">
      <Icon className="size-3.5 shrink-0 text-faint" />
      <span className="truncate">{titleOf(change)}</span>
    </span>
  );
}

function ChangePeek({ agentId, change }: { agentId: string; change: Change }): ReactNode {
  return (
    <div className="space-y-4 p-4">
      <Facts>
        <Fact label="Who">{change.author}</Fact>
        <Fact label="When">{formatDateTime(change.created_at)}</Fact>
        {!("version_set" in change) && change.before && <Fact label="Change">{detailOf(change)}</Fact>}
        {"version_set" in change && change.backed_up && <Fact label="Backup">Kept as release-previous</Fact>}
      </Facts>
      {"version_set" in change && (
        <SetDiff agentId={agentId} before={change.before} after={change.after} labels={["Before", "After"]} />
      )}
    </div>
  );
}
