import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Column } from "@/components/ui/table/column";
import { HealthBadge, TagBadges } from "../badges";
import { EDGE, RELEASE, setNamed, type Service } from "../service";
import { summaryOf } from "../sets/aspects";

export const COLUMNS: Column<Service>[] = [
  { header: "Name", cell: nameCell },
  { header: "Agent", width: "16%", hideBelow: "lg", cell: ({ agent_name }) => agent_name },
  { header: "Tags", width: "18%", hideBelow: "md", cell: tagsCell },
  { header: "Release serves", width: "30%", hideBelow: "sm", cell: releaseCell },
  { header: "Sets", width: 52, align: "right", hideBelow: "md", cell: ({ version_sets }) => version_sets.length },
  { header: "Health", width: 112, align: "right", cell: ({ health }) => <HealthBadge health={health} /> },
];

function nameCell({ name, is_active }: Service): ReactNode {
  return (
    <span className="flex items-center gap-2">
      <span className="truncate font-medium">{name}</span>
      {!is_active && <Badge tone="warning">Paused</Badge>}
    </span>
  );
}

function tagsCell({ tags }: Service): ReactNode {
  return (
    <span className="flex h-5 flex-wrap gap-1 overflow-hidden">
      <TagBadges tags={tags} />
    </span>
  );
}

function releaseCell(service: Service): ReactNode {
  const release = setNamed(service, RELEASE);
  if (!release) return null;
  const ahead = (setNamed(service, EDGE)?.serving_version ?? 0) - release.serving_version;
  return (
    <span className="flex items-center gap-2">
      <span className="truncate first-letter:uppercase">{summaryOf(release)}</span>
      {release.unpinned.length > 0 && <Badge tone="warning">Edits are live</Badge>}
      {ahead > 0 && <Badge>{ahead} behind edge</Badge>}
    </span>
  );
}
