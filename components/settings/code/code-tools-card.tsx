import { useQueryClient } from "@tanstack/react-query";
import { CodeXml } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm";
import { EmptyState } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { LANGUAGES } from "./languages";

type CodeTool = Schemas["CodeTool"];

const TRUST = {
  trusted: <Badge tone="success">Trusted</Badge>,
  changed: <Badge tone="warning">Changed since</Badge>,
  none: <Badge>Kept apart</Badge>,
};

const COLUMNS: Column<CodeTool>[] = [
  {
    header: "Tool",
    cell: (tool) => (
      <Link href={handlerHref(tool)} className="font-mono text-xs font-medium hover:underline">
        {tool.name}
      </Link>
    ),
  },
  { header: "Agent", hideBelow: "sm", cell: (tool) => tool.agent_name },
  { header: "Language", width: 96, hideBelow: "sm", cell: (tool) => LANGUAGES[tool.language] },
  { header: "Trust", width: 112, cell: (tool) => TRUST[tool.trust] },
  { header: "Actions", width: 152, align: "right", hideHeader: true, cell: (tool) => <Actions tool={tool} /> },
];

export function CodeToolsCard(): ReactNode {
  const list = usePagedList(["code", "tools"], (cursor) =>
    dataOf(api.GET("/code/tools", { params: { query: { cursor } } })),
  );
  const empty = (
    <EmptyState icon={CodeXml} title="No code tools yet" action={<LinkButton href="/agents">Go to agents</LinkButton>}>
      Write one in TypeScript or Python, on an agent’s Tools tab.
    </EmptyState>
  );

  return (
    <Card
      flush
      title="Code tools"
      description="Each tool and end user gets a sandbox of their own. Trusted tools share theirs, and stay loaded."
    >
      <DataTable
        label="Code tools"
        list={list}
        columns={COLUMNS}
        rowId={(tool) => `${tool.agent_id}/${tool.name}`}
        empty={empty}
      />
    </Card>
  );
}

function Actions({ tool }: { tool: CodeTool }): ReactNode {
  const queryClient = useQueryClient();
  if (!useCan("tool.manage")) return null;
  const params = { path: { id: tool.agent_id, tool: tool.name } };
  const refresh = () => queryClient.invalidateQueries({ queryKey: ["code"] });

  return (
    <>
      {tool.trust !== "trusted" && (
        <ConfirmButton
          label="Trust"
          title={`Trust ${tool.name}?`}
          consequence="It will share its sandbox with other trusted tools, and can keep what it learns of one end user while it serves another. Read its code first. Any change to its files ends the trust."
          onConfirm={() =>
            api.PUT("/agents/{id}/tools/{tool}/trust", { params, body: { hash: tool.hash } }).finally(refresh)
          }
        />
      )}
      {tool.trust !== "none" && (
        <ConfirmButton
          label="Withdraw"
          title={`Stop trusting ${tool.name}?`}
          consequence={`${tool.trusted_by} trusted it. From its next call, every version of it is kept apart again and starts afresh each time.`}
          onConfirm={() => api.DELETE("/agents/{id}/tools/{tool}/trust", { params }).finally(refresh)}
        />
      )}
    </>
  );
}

function handlerHref({ agent_id, handler_path }: CodeTool): string {
  return `/agents/${agent_id}?${new URLSearchParams({ tab: "files", file: handler_path })}`;
}
