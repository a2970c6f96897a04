import { useQueryClient } from "@tanstack/react-query";
import { Package, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm";
import { EmptyState } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { ApproveDialog } from "./approve-dialog";
import { LogDialog } from "./log-dialog";

type Dependency = Schemas["Dependency"];

const STATUS_TONES = { installing: "info", ready: "success", failed: "danger" } as const;

const COLUMNS: Column<Dependency>[] = [
  { header: "Package", cell: ({ name }) => <span className="font-mono text-xs font-medium">{name}</span> },
  { header: "From", width: 60, hideBelow: "sm", cell: ({ ecosystem }) => ecosystem },
  { header: "Version", width: 96, hideBelow: "sm", cell: ({ version, pin }) => version ?? pin ?? "Newest" },
  { header: "Approved by", width: 128, hideBelow: "sm", cell: (dependency) => dependency.approved_by },
  {
    header: "Status",
    width: 96,
    cell: ({ status }) => (
      <Badge dot tone={STATUS_TONES[status]} className="capitalize">
        {status}
      </Badge>
    ),
  },
  { header: "Actions", width: 132, align: "right", hideHeader: true, cell: (row) => <Actions dependency={row} /> },
];

export function PackagesCard({ status }: { status?: Schemas["CodeStatus"] }): ReactNode {
  const [isApproving, setApproving] = useState(false);
  const list = usePagedList(
    ["code", "dependencies"],
    (cursor) => dataOf(api.GET("/dependencies", { params: { query: { cursor } } })),
    (dependency) => dependency.status === "installing",
  );
  const hasInstaller = !status || status.packages.npm.available || status.packages.pip.available;
  const mayApprove = useCan("tool.manage") && hasInstaller;
  const approve = (): void => setApproving(true);

  const empty = (
    <EmptyState
      icon={Package}
      title="No packages yet"
      action={mayApprove && <Button onClick={approve}>Approve the first</Button>}
    >
      {hasInstaller
        ? "Until an admin approves one, tools have their language's standard library."
        : status.packages.npm.detail}
    </EmptyState>
  );
  const action = mayApprove && (
    <Button variant="primary" icon={Plus} onClick={approve}>
      Approve
    </Button>
  );

  return (
    <Card
      flush
      title="Approved packages"
      description="The only pip and npm packages that code tools can import."
      actions={action}
    >
      <DataTable label="Approved packages" list={list} columns={COLUMNS} rowId={({ id }) => id} empty={empty} />
      {isApproving && <ApproveDialog status={status} onClose={() => setApproving(false)} />}
    </Card>
  );
}

function Actions({ dependency }: { dependency: Dependency }): ReactNode {
  const queryClient = useQueryClient();
  const mayManage = useCan("tool.manage");
  const [isReading, setReading] = useState(false);

  async function revoke(): Promise<void> {
    await api.DELETE("/dependencies/{id}", { params: { path: { id: dependency.id } } });
    await queryClient.invalidateQueries({ queryKey: ["code"] });
  }

  return (
    <>
      {dependency.log && (
        <Button variant="ghost" size="sm" onClick={() => setReading(true)}>
          Log
        </Button>
      )}
      {mayManage && (
        <ConfirmButton
          label="Revoke"
          title={`Revoke ${dependency.name}?`}
          consequence="Every tool that imports it fails from its next call, in released versions too."
          onConfirm={revoke}
        />
      )}
      {isReading && <LogDialog dependency={dependency} mayRetry={mayManage} onClose={() => setReading(false)} />}
    </>
  );
}
