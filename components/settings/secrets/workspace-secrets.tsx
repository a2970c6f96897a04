import { LockKeyhole, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code-block";
import { RelativeTime } from "@/components/ui/relative-time";
import { EmptyState } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { wholeList } from "@/components/ui/table/use-paged-list";
import { useWorkspaceSecrets, type WorkspaceSecret } from "./queries";
import { AgentLinks, SecretActions, SecretName } from "./secret-cells";
import { SecretDialog } from "./secret-dialog";

const MISSING = (
  <Badge dot tone="danger">
    Missing
  </Badge>
);

const COLUMNS: Column<WorkspaceSecret>[] = [
  { header: "Name", cell: ({ name }) => <SecretName name={name} /> },
  { header: "Needed by", hideBelow: "sm", cell: ({ agents }) => <AgentLinks agents={agents} /> },
  { header: "Set", width: 100, cell: ({ updated_at }) => (updated_at ? <RelativeTime time={updated_at} /> : MISSING) },
  {
    header: "Actions",
    width: 148,
    align: "right",
    hideHeader: true,
    cell: ({ name, updated_at, agents }) => <SecretActions name={name} isSet={updated_at !== null} agents={agents} />,
  },
];

export function WorkspaceSecrets(): ReactNode {
  const query = useWorkspaceSecrets();
  const [isAdding, setAdding] = useState(false);
  const add = (): void => setAdding(true);

  const description = (
    <>
      A file names one as <Code>env:NAME</Code>. No page, route or prompt shows a value.
    </>
  );
  const empty = (
    <EmptyState icon={LockKeyhole} title="No secrets yet" action={<Button onClick={add}>Add the first secret</Button>}>
      Keep the keys of your systems here, and out of your agents&apos; files.
    </EmptyState>
  );

  return (
    <Card
      flush
      title="Workspace secrets"
      description={description}
      actions={
        <Button variant="primary" icon={Plus} onClick={add}>
          New secret
        </Button>
      }
    >
      <DataTable
        label="Workspace secrets"
        list={wholeList(query)}
        columns={COLUMNS}
        rowId={({ name }) => name}
        empty={empty}
      />
      {isAdding && <SecretDialog onClose={() => setAdding(false)} />}
    </Card>
  );
}
