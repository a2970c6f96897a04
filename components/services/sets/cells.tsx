import Link from "next/link";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { modelName } from "@/components/models/model-name";
import { Badge } from "@/components/ui/badge";
import { formatCount } from "@/components/ui/format";
import type { VersionSet } from "../service";

const LISTED_BEHAVIORS = 4;
const LINK = "font-medium underline-offset-2 hover:underline";
const CHOSEN_BY = { set: "Chosen in this set", manifest: "From the manifest", workspace: "The workspace's default" };

export function agentCell(set: VersionSet, agentId: string): ReactNode {
  return (
    <Line set={set} part="agent">
      <Link href={`/agents/${agentId}?tab=files&version=${set.serving_version}`} prefetch={false} className={LINK}>
        Version {set.serving_version}
      </Link>
    </Line>
  );
}

export function graphCell(set: VersionSet): ReactNode {
  const graph = set.serving_graph;
  if (!graph) {
    const awaitsAgent = set.graph_version === null && set.missing.includes("agent");
    return <span className="text-faint">{awaitsAgent ? "Unknown" : "None"}</span>;
  }
  return (
    <>
      <Line set={set} part="graph">
        <span className="font-medium">Version {graph.version}</span>
      </Line>
      <Note>
        {graph.stands_alone ? (
          <Link href={`/graphs/${graph.id}`} prefetch={false} className="hover:underline">
            {graph.name}
          </Link>
        ) : (
          "The agent's own"
        )}
      </Note>
    </>
  );
}

export function behaviorsCell(set: VersionSet): ReactNode {
  const all = set.serving_behaviors;
  return (
    <>
      <Line set={set} part="behaviors">
        {all.length > 0 ? (
          <span className="font-medium">{formatCount(all.length, "behavior")}</span>
        ) : (
          <span className="text-faint">None</span>
        )}
      </Line>
      {all.slice(0, LISTED_BEHAVIORS).map(({ id, name, version, is_active }) => (
        <p key={id} className="flex gap-1.5 text-xs text-muted">
          <Link href={`/behaviors/${id}`} prefetch={false} className="truncate py-0.5 hover:underline">
            {name}
          </Link>
          <span className="shrink-0 py-0.5 tabular-nums">{is_active ? `v${version}` : `v${version}, off`}</span>
        </p>
      ))}
      {all.length > LISTED_BEHAVIORS && <Note>and {all.length - LISTED_BEHAVIORS} more</Note>}
    </>
  );
}

export function modelCell(set: VersionSet, served: Schemas["ServedModel"] | undefined): ReactNode {
  if (!served)
    return <span className="text-faint">{set.missing.includes("agent") ? "Unknown" : "The main model"}</span>;
  return (
    <>
      <p className="flex flex-wrap items-center gap-x-1.5">
        <span className="font-medium wrap-anywhere">{modelName(served)}</span>
        {!served.is_connected && <Badge tone="warning">not connected</Badge>}
      </p>
      {served.fallbacks.length > 0 && <Note>then {served.fallbacks.map(modelName).join(", then ")}</Note>}
      <Note>{CHOSEN_BY[served.source]}</Note>
    </>
  );
}

function Line({
  set,
  part,
  children,
}: {
  set: VersionSet;
  part: Schemas["VersionSetPart"];
  children: ReactNode;
}): ReactNode {
  return (
    <p className="flex flex-wrap items-center gap-x-1.5">
      {children}
      {set.unpinned.includes(part) && <Badge>latest</Badge>}
      {set.missing.includes(part) && <Badge tone="danger">missing</Badge>}
    </p>
  );
}

function Note({ children }: { children: ReactNode }): ReactNode {
  return <p className="mt-0.5 text-xs wrap-anywhere text-muted">{children}</p>;
}
