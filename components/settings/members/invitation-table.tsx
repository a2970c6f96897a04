import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Card } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm";
import { RelativeTime } from "@/components/ui/relative-time";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { ROLES } from "../roles";

type Invitation = Schemas["Invitation"];

const COLUMNS: Column<Invitation>[] = [
  { header: "Email", cell: ({ email }) => email },
  { header: "Role", width: 100, hideBelow: "sm", cell: ({ role }) => ROLES[role].label },
  { header: "Expires", width: 120, hideBelow: "sm", cell: ({ expires_at }) => <RelativeTime time={expires_at} /> },
  { header: "Actions", width: 104, align: "right", hideHeader: true, cell: (row) => <Withdraw invitation={row} /> },
];

export function InvitationTable(): ReactNode {
  const list = usePagedList(["invitations"], (cursor) =>
    dataOf(api.GET("/invitations", { params: { query: { cursor } } })),
  );
  const empty = <p className="p-4 text-muted">None is open. “Invite” makes a link for one person.</p>;
  return (
    <Card flush title="Invitations">
      <DataTable label="Invitations" list={list} columns={COLUMNS} rowId={({ id }) => id} empty={empty} />
    </Card>
  );
}

function Withdraw({ invitation: { id, email } }: { invitation: Invitation }): ReactNode {
  const queryClient = useQueryClient();

  async function withdraw(): Promise<void> {
    await api.DELETE("/invitations/{id}", { params: { path: { id } } });
    await queryClient.invalidateQueries({ queryKey: ["invitations"] });
  }

  const consequence = `The link made for ${email} stops working.`;
  return (
    <ConfirmButton label="Withdraw" title="Withdraw this invitation?" consequence={consequence} onConfirm={withdraw} />
  );
}
