import type { ReactNode } from "react";
import { TRAFFIC } from "@/components/conversations/labels";
import { Select } from "@/components/ui/select";
import { useUrlState } from "@/components/ui/use-url-state";

const LABELS = { all: "All traffic", ...TRAFFIC };
const DEFAULTS = { traffic: "all" };

type Traffic = keyof typeof LABELS;

export function useTraffic(): Traffic {
  const [{ traffic }] = useUrlState(DEFAULTS);
  return Object.hasOwn(LABELS, traffic) ? (traffic as Traffic) : "all";
}

export function TrafficSelect(): ReactNode {
  const [, change] = useUrlState(DEFAULTS);
  const options = Object.entries(LABELS).map(([value, label]) => ({ value, label }));
  return (
    <Select
      aria-label="Traffic"
      options={options}
      value={useTraffic() as string}
      onChange={(traffic) => change({ traffic })}
    />
  );
}
