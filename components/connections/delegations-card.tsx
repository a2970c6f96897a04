"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { ArrowRight, Handshake, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm";
import { RelativeTime } from "@/components/ui/relative-time";
import { EmptyState } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { DelegationDialog } from "./delegation-dialog";

type Delegation = Schemas["Delegation"];

const STATUS_TONES = { active: "success", expired: "neutral", revoked: "neutral" } as const;

const COLUMNS: Column<Delegation>[] = [
  {
    header: "Lender and borrower",
    cell: ({ from_scope_id, to_scope_id }) => (
      <span className="flex min-w-0 items-center gap-1.5">
        <code className="truncate text-xs">{from_scope_id}</code>
        <ArrowRight role="img" aria-label="lends to" className="size-3.5 shrink-0 text-faint" />
        <code className="truncate text-xs">{to_scope_id}</code>
      </span>
    ),
  },
  {
    header: "Ends",
    width: 104,
    hideBelow: "sm",
    cell: ({ status, expires_at }) => status !== "revoked" && <RelativeTime time={expires_at} />,
  },
  {
    header: "Status",
    width: 96,
    cell: ({ status }) => (
      <Badge dot tone={STATUS_TONES[status]} className="capitalize">
        {status}
      </Badge>
    ),
  },
];

const ACTIONS: Column<Delegation> = {
  header: "Actions",
  width: 88,
  align: "right",
  hideHeader: true,
  cell: (delegation) => delegation.status === "active" && <Revoke delegation={delegation} />,
};

/** Nothing, unless the connection's access.json allows delegations. */
export function DelegationsCard({ agentId, name }: { agentId: string; name: string }): ReactNode {
  const [isGranting, setGranting] = useState(false);
  const canManage = useCan("tool.manage");
  const key = ["connections", agentId, name, "delegations"];
  const read = (query: { cursor?: string; limit?: number }) =>
    dataOf(api.GET("/agents/{id}/connections/{name}/delegations", { params: { path: { id: agentId, name }, query } }));
  const terms = useQuery({ queryKey: key, queryFn: () => read({ limit: 1 }) }).data?.terms;
  const list = usePagedList(key, (cursor) => read({ cursor }));
  if (!terms?.enabled) return null;

  const escalation = terms.escalate_confirm ? " A change to a lent row takes one more step of approval." : "";
  const empty = (
    <EmptyState icon={Handshake} title="Nothing is lent">
      While someone is away, a colleague can be given their rows.
    </EmptyState>
  );

  return (
    <Card
      flush
      title="Delegations"
      description={`One scope lends its rows to another, for up to ${terms.max_duration_days} days.${escalation}`}
      actions={
        canManage && (
          <Button size="sm" icon={Plus} onClick={() => setGranting(true)}>
            Delegate
          </Button>
        )
      }
    >
      <DataTable
        label="Delegations"
        list={list}
        columns={canManage ? [...COLUMNS, ACTIONS] : COLUMNS}
        rowId={({ id }) => id}
        empty={empty}
      />
      {isGranting && (
        <DelegationDialog agentId={agentId} name={name} terms={terms} onClose={() => setGranting(false)} />
      )}
    </Card>
  );
}

function Revoke({ delegation: { id, from_scope_id, to_scope_id } }: { delegation: Delegation }): ReactNode {
  const queryClient = useQueryClient();

  async function revoke(): Promise<void> {
    await api.DELETE("/delegations/{id}", { params: { path: { id } } });
    await queryClient.invalidateQueries({ queryKey: ["connections"] });
  }

  return (
    <ConfirmButton
      label="Revoke"
      title="Revoke this delegation?"
      consequence={`From its next request on, ${to_scope_id} no longer reaches the rows of ${from_scope_id}.`}
      onConfirm={revoke}
    />
  );
}
