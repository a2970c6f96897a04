import type { ReactNode } from "react";
import { RelativeTime } from "../relative-time";
import { UnsavedBadge } from "../unsaved-badge";
import type { Column } from "./column";

/** For a list of things that are saved as numbered versions. */
export const VERSIONED_COLUMNS: Column<{ latest_version: number; updated_at: string }>[] = [
  { header: "Version", width: 72, align: "right", hideBelow: "sm", cell: ({ latest_version }) => latest_version },
  {
    header: "Changed",
    width: 112,
    align: "right",
    hideBelow: "sm",
    cell: ({ updated_at }) => <RelativeTime time={updated_at} />,
  },
];

export function NameCell({ name, isUnsaved }: { name: string; isUnsaved: boolean }): ReactNode {
  return (
    <span className="flex items-center gap-2">
      <span className="truncate font-medium">{name}</span>
      {isUnsaved && <UnsavedBadge />}
    </span>
  );
}
