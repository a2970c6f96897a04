import { Play, Sparkles } from "lucide-react";
import type { ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { TRAFFIC } from "@/components/conversations/labels";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Toolbar } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/relative-time";
import { EmptyState } from "@/components/ui/states";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { turnUrl, type Behavior } from "./behavior";
import { TrafficSelect, useTraffic } from "./traffic-select";

type Invocation = Schemas["BehaviorInvocation"];

const COLUMNS: Column<Invocation>[] = [
  { header: "Message", cell: ({ message }) => message },
  { header: "Closest trigger", width: "24%", hideBelow: "lg", cell: ({ trigger }) => trigger },
  { header: "Score", width: 128, cell: (invocation) => <Score {...invocation} /> },
  {
    header: "Service",
    width: "18%",
    hideBelow: "md",
    cell: ({ service_name, version_set }) => (
      <>
        {service_name ?? "Deleted"} <span className="font-mono text-xs text-faint">{version_set}</span>
      </>
    ),
  },
  { header: "Traffic", width: 96, hideBelow: "md", cell: ({ traffic }) => TRAFFIC[traffic] },
  { header: "Version", width: 64, align: "right", hideBelow: "sm", cell: ({ version }) => version },
  { header: "When", width: 104, align: "right", hideBelow: "sm", cell: ({ at }) => <RelativeTime time={at} /> },
];

export function InvocationsTab({ behavior: { id, services } }: { behavior: Behavior }): ReactNode {
  const traffic = useTraffic();
  const list = usePagedList(["behaviors", id, "invocations", traffic], (cursor) =>
    dataOf(api.GET("/behaviors/{id}/invocations", { params: { path: { id }, query: { cursor, traffic } } })),
  );
  const tryIt = useCan("conversation.chat") && services[0] && (
    <LinkButton href={`/playground?service=${services[0]}`} icon={Play}>
      Try it in the playground
    </LinkButton>
  );

  return (
    <>
      <Toolbar>
        <TrafficSelect />
      </Toolbar>
      <DataTable
        label="Invocations"
        list={list}
        columns={COLUMNS}
        rowId={({ conversation_id, seq }) => `${conversation_id}/${seq}`}
        href={turnUrl}
        empty={
          <EmptyState icon={Sparkles} title="It has not fired yet" action={tryIt}>
            Each turn in which it fires is listed here.
          </EmptyState>
        }
      />
    </>
  );
}

function Score({ score, confirmed }: Invocation): ReactNode {
  return (
    <span
      className="flex items-center gap-2 tabular-nums"
      title={confirmed ? "Borderline, and a model agreed." : undefined}
    >
      {score.toFixed(2)}
      {confirmed && <Badge tone="info">Confirmed</Badge>}
    </span>
  );
}
