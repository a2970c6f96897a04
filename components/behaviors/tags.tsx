import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Select } from "@/components/ui/select";
import type { Behavior } from "./behavior";

export function TagBadges({ tags }: { tags: Behavior["tags"] }): ReactNode {
  return Object.entries(tags).map(([key, value]) => (
    <Badge key={key} className="mr-1 align-middle">
      {value === null ? key : `${key}: ${value}`}
    </Badge>
  ));
}

interface TagFilterProps {
  /** Their tags are the choices. */
  behaviors: Behavior[];
  value: string;
  onChange: (filter: string) => void;
}

export function TagFilter({ behaviors, value, onChange }: TagFilterProps): ReactNode {
  const filters = behaviors.flatMap(({ tags }) =>
    Object.entries(tags).flatMap(([key, value]) => (value === null ? `${key}:*` : [`${key}:*`, `${key}:${value}`])),
  );
  const options = [...new Set(["", value, ...filters])]
    .sort()
    .map((filter) => ({ value: filter, label: filter.replace(":*", "").replace(":", ": ") || "Any tag" }));
  if (options.length === 1) return null;
  return <Select aria-label="Tag" className="max-w-48" options={options} value={value} onChange={onChange} />;
}
