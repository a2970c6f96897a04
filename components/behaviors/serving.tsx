import { Pin } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Loaded } from "@/components/ui/states";
import type { Behavior } from "./behavior";
import { useServing } from "./queries";

type Serving = Schemas["BehaviorServing"];

/** Which version each version set serves, and what that means for an edit. */
export function ServingList({ behavior }: { behavior: Behavior }): ReactNode {
  return (
    <Loaded query={useServing(behavior.id)}>
      {(services) => {
        if (services.length === 0) return <p className="text-muted">No service has it, so it fires nowhere.</p>;
        return (
          <ul className="space-y-4">
            {services.map((serving) => (
              <ServiceSets key={serving.service_id} serving={serving} latest={behavior.latest_version} />
            ))}
          </ul>
        );
      }}
    </Loaded>
  );
}

function ServiceSets({ serving, latest }: { serving: Serving; latest: number }): ReactNode {
  return (
    <li className="space-y-1.5">
      <Link href={`/services/${serving.service_id}`} className="block w-fit font-medium hover:underline">
        {serving.service_name}
      </Link>
      <div className="flex flex-wrap gap-1.5">
        {serving.version_sets.map(({ name, version, follows_latest }) => (
          <Badge key={name} tone={version === latest ? "success" : "neutral"}>
            {version !== null && !follows_latest && <Pin role="img" aria-label="Pinned" className="size-3" />}
            <span className="font-mono">{name}</span>
            {version === null ? "leaves it out" : `v${version}`}
          </Badge>
        ))}
      </div>
      <p className="text-xs text-muted">{adviceOn(serving)}</p>
    </li>
  );
}

function adviceOn({ applied, version_sets }: Serving): string {
  const release = version_sets.find(({ name }) => name === "release");
  if (!applied) return "It is no longer applied here, but a set that pins it serves it until that set changes.";
  if (release?.follows_latest) return "Release follows the latest version, so clients get every save at once.";
  if (!release?.version) return "It reaches release only when you promote edge.";
  return `Release is pinned to version ${release.version}. An edit reaches it only when you promote edge.`;
}
