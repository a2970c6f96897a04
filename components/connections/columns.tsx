import { History } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { formatCount, formatDuration, NO_VALUE } from "@/components/ui/format";
import { RelativeTime } from "@/components/ui/relative-time";
import type { Column } from "@/components/ui/table/column";
import { HealthBadge } from "./health";
import { kindLabel, KINDS } from "./labels";
import { ProbeButton } from "./probe-button";
import type { Connection } from "./queries";

export const COLUMNS: Column<Connection>[] = [
  { header: "Connection", cell: (connection) => <Name connection={connection} /> },
  {
    header: "Agent",
    width: "16%",
    hideBelow: "sm",
    cell: ({ agent_id, agent_name }) => (
      <Link href={`/agents/${agent_id}?tab=tools`} prefetch={false} className="underline-offset-2 hover:underline">
        {agent_name}
      </Link>
    ),
  },
  { header: "Kind", width: 104, hideBelow: "md", cell: kindLabel },
  { header: "Address", width: "20%", hideBelow: "lg", cell: ({ target }) => <code className="text-xs">{target}</code> },
  { header: "Health", width: 148, cell: ({ probe }) => <LastProbe probe={probe} /> },
  {
    header: "Probed",
    width: 96,
    hideBelow: "sm",
    cell: ({ probe }) => (probe ? <RelativeTime time={probe.probed_at} /> : NO_VALUE),
  },
  {
    header: "Took",
    width: 72,
    align: "right",
    hideBelow: "lg",
    cell: ({ probe }) => formatDuration(probe?.duration_ms ?? null),
  },
  {
    header: "Actions",
    width: 100,
    align: "right",
    hideHeader: true,
    hideBelow: "md",
    cell: (connection) => <ProbeButton connection={connection} variant="ghost" />,
  },
];

function Name({ connection: { name, kind, secrets } }: { connection: Connection }): ReactNode {
  const Icon = KINDS[kind].icon;
  const missing = secrets.filter(({ is_set }) => is_set === false).length;
  return (
    <>
      <Icon className="mr-2 inline size-3.5 align-[-2px] text-faint" />
      <span className="mr-2 font-medium">{name}</span>
      {missing > 0 && <Badge tone="warning">Lacks {formatCount(missing, "secret")}</Badge>}
    </>
  );
}

function LastProbe({ probe }: Pick<Connection, "probe">): ReactNode {
  return (
    <span title={probe?.message} className="flex items-center gap-1.5">
      <HealthBadge status={probe?.status} />
      {probe?.outdated && <History role="img" aria-label="Changed since" className="size-3.5 shrink-0 text-faint" />}
    </span>
  );
}
