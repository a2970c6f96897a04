import type { ReactNode } from "react";
import { useAllServices } from "@/components/agents/queries";
import { Checkbox } from "@/components/ui/checkbox";
import { Loaded } from "@/components/ui/states";

export function ServiceChoices({
  chosen,
  onChange,
}: {
  chosen: string[];
  onChange: (ids: string[]) => void;
}): ReactNode {
  const toggle = (id: string) => onChange(chosen.includes(id) ? chosen.filter((one) => one !== id) : [...chosen, id]);
  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="mb-0.5 font-medium">Services</legend>
      <p className="text-xs text-muted">
        A save reaches their edge at once. A pinned release gets it only when you promote edge.
      </p>
      <Loaded query={useAllServices()}>
        {(services) => (
          <div className="grid max-h-48 gap-x-4 gap-y-2 overflow-y-auto py-0.5 sm:grid-cols-2">
            {services.length === 0 && <p className="text-muted">There is none yet. Each new agent gets one.</p>}
            {services.map(({ id, name }) => (
              <Checkbox key={id} label={name} checked={chosen.includes(id)} onChange={() => toggle(id)} />
            ))}
          </div>
        )}
      </Loaded>
    </fieldset>
  );
}
