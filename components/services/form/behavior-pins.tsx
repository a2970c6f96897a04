import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { allPages } from "@/components/api/all-pages";
import { api, type Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Checkbox } from "@/components/ui/checkbox";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import { Loaded } from "@/components/ui/states";
import type { VersionSet } from "../service";
import { fromChoice, LATEST, toChoice, versionsUpTo } from "./version-options";

type Pins = NonNullable<VersionSet["behaviors"]>;

const MODES = [
  { value: "all", label: "All that are applied, at their latest" },
  { value: "chosen", label: "Choose" },
] as const;

interface BehaviorPinsProps {
  serviceId: string;
  source: VersionSet;
  value: Pins | null;
  onChange: (value: Pins | null) => void;
}

export function BehaviorPins({ serviceId, source, value, onChange }: BehaviorPinsProps): ReactNode {
  const served = Object.fromEntries(source.serving_behaviors.map(({ id, version }) => [id, version]));
  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="mb-1.5 text-xs font-medium">Behaviors</legend>
      <Segmented
        label="Which behaviors"
        options={MODES}
        value={value ? "chosen" : "all"}
        onChange={(mode) => onChange(mode === "all" ? null : served)}
      />
      {value && <BehaviorList serviceId={serviceId} pins={value} onChange={onChange} />}
    </fieldset>
  );
}

interface ListProps {
  serviceId: string;
  pins: Pins;
  onChange: (pins: Pins) => void;
}

function BehaviorList(props: ListProps): ReactNode {
  const query = useQuery({
    queryKey: ["behaviors", "choices"],
    queryFn: () => allPages((query) => api.GET("/behaviors", { params: { query } })),
  });
  const isApplied = ({ services }: Schemas["Behavior"]) => Number(services.includes(props.serviceId));

  return (
    <Loaded query={query}>
      {(behaviors) => (
        <ul className="max-h-52 divide-y overflow-y-auto rounded-lg border">
          {behaviors
            .toSorted((a, b) => isApplied(b) - isApplied(a) || a.name.localeCompare(b.name))
            .map((behavior) => (
              <BehaviorRow key={behavior.id} behavior={behavior} {...props} />
            ))}
          {behaviors.length === 0 && <li className="px-3 py-2 text-muted">This workspace has no behaviors yet.</li>}
        </ul>
      )}
    </Loaded>
  );
}

function BehaviorRow({
  behavior,
  serviceId,
  pins,
  onChange,
}: ListProps & { behavior: Schemas["Behavior"] }): ReactNode {
  const { id, name, latest_version } = behavior;
  const { [id]: version, ...others } = pins;
  return (
    <li className="flex min-h-10 items-center gap-2 pr-1 pl-3">
      <Checkbox
        label={name}
        checked={version !== undefined}
        onChange={({ target }) => onChange(target.checked ? { ...others, [id]: latest_version } : others)}
      />
      {!behavior.is_active && <Badge>off</Badge>}
      {!behavior.services.includes(serviceId) && <Badge>not applied</Badge>}
      {version !== undefined && (
        <Select
          aria-label={`Version of ${name}`}
          options={[{ value: LATEST, label: "Latest" }, ...versionsUpTo(latest_version)]}
          value={toChoice(version)}
          onChange={(choice) => onChange({ ...pins, [id]: fromChoice(choice) })}
          className="ml-auto w-28 shrink-0"
        />
      )}
    </li>
  );
}
