import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Select } from "@/components/ui/select";
import { useUrlState } from "@/components/ui/use-url-state";
import { candidateOf, RELEASE, setNamed, type Service } from "../service";
import { ContentDiff } from "./content-diff";

export function CompareCard({ service }: { service: Service }): ReactNode {
  const [url, change] = useUrlState({ base: RELEASE, compare: "" });
  const before = setNamed(service, url.base) ?? setNamed(service, RELEASE);
  const after = setNamed(service, url.compare) ?? setNamed(service, candidateOf(service));
  if (!before || !after) return null;

  const options = service.version_sets.map(({ name }) => ({ value: name, label: name }));
  const look = "w-24 sm:w-40";
  const choices = (
    <>
      <Select
        aria-label="Base"
        options={options}
        value={before.name}
        onChange={(base) => change({ base })}
        className={look}
      />
      <ArrowRight className="size-3.5 text-faint" />
      <Select
        aria-label="Compared with"
        options={options}
        value={after.name}
        onChange={(compare) => change({ compare })}
        className={look}
      />
    </>
  );

  return (
    <Card title="Compare" actions={choices}>
      <ContentDiff agentId={service.agent_id} before={before} after={after} />
    </Card>
  );
}
