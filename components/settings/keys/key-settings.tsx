"use client";

import { useQueryClient } from "@tanstack/react-query";
import { KeyRound, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { curlCommand } from "@/components/api/curl";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CodeBlock } from "@/components/ui/code-block";
import { ConfirmButton } from "@/components/ui/confirm";
import { RelativeTime } from "@/components/ui/relative-time";
import { EmptyState } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { ROLES } from "../roles";
import { NewKeyDialog } from "./new-key-dialog";

type ApiKey = Schemas["ApiKey"];

const STATUS_TONES = { active: "success", expired: "warning", revoked: "neutral" } as const;

const timeOrNever = (time: string | null): ReactNode => (time ? <RelativeTime time={time} /> : "Never");

const COLUMNS: Column<ApiKey>[] = [
  { header: "Name", cell: (key) => <span className="font-medium">{key.name}</span> },
  { header: "Key", width: 68, hideBelow: "sm", cell: (key) => <code className="text-xs">…{key.last_four}</code> },
  { header: "Role", width: 88, hideBelow: "sm", cell: (key) => ROLES[key.role].label },
  { header: "Last used", width: 104, hideBelow: "sm", cell: (key) => timeOrNever(key.last_used_at) },
  { header: "Expires", width: 104, hideBelow: "sm", cell: (key) => timeOrNever(key.expires_at) },
  {
    header: "Status",
    width: 88,
    cell: ({ status }) => (
      <Badge dot tone={STATUS_TONES[status]} className="capitalize">
        {status}
      </Badge>
    ),
  },
  {
    header: "Actions",
    width: 88,
    align: "right",
    hideHeader: true,
    cell: (key) => key.status === "active" && <Revoke apiKey={key} />,
  },
];

export function KeySettings(): ReactNode {
  const [isCreating, setCreating] = useState(false);
  const list = usePagedList(["keys"], (cursor) => dataOf(api.GET("/keys", { params: { query: { cursor } } })));
  const create = (): void => setCreating(true);

  const empty = (
    <EmptyState icon={KeyRound} title="No keys yet" action={<Button onClick={create}>Create the first key</Button>}>
      Your own code needs one to talk to an agent.
    </EmptyState>
  );

  return (
    <>
      <Card
        flush
        title="API keys"
        description="Send one in X-API-Key or Authorization: Bearer."
        actions={
          <Button variant="primary" icon={Plus} onClick={create}>
            New key
          </Button>
        }
      >
        <DataTable label="API keys" list={list} columns={COLUMNS} rowId={(key) => key.id} empty={empty} />
        {isCreating && <NewKeyDialog onClose={() => setCreating(false)} />}
      </Card>
      <Card title="Try a key" description="Put it in SWITCHBOARD_API_KEY. This lists the services that it can talk to.">
        <CodeBlock code={curlCommand(location.origin, { method: "GET", path: "/services" })} />
      </Card>
    </>
  );
}

function Revoke({ apiKey }: { apiKey: ApiKey }): ReactNode {
  const queryClient = useQueryClient();

  async function revoke(): Promise<void> {
    await api.DELETE("/keys/{id}", { params: { path: { id: apiKey.id } } });
    await queryClient.invalidateQueries({ queryKey: ["keys"] });
  }

  return (
    <ConfirmButton
      label="Revoke"
      title={`Revoke “${apiKey.name}”?`}
      consequence={`Every request with the key that ends in ${apiKey.last_four} will be refused. This cannot be undone.`}
      onConfirm={revoke}
    />
  );
}
