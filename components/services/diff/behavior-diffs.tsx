import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { versionText } from "@/components/behaviors/behavior";
import { TextDiff } from "@/components/editor/text-diff";
import { Badge } from "@/components/ui/badge";
import { Disclosure } from "@/components/ui/disclosure";
import { Loaded } from "@/components/ui/states";
import type { VersionSet } from "../service";

/** Each open one costs two requests, and a promotion may bring hundreds. */
const OPEN_AT_FIRST = 3;

interface BehaviorChange {
  id: string;
  name: string;
  /** Undefined where the set leaves it out. */
  from: number | undefined;
  to: number | undefined;
}

export function changedBehaviors(before: VersionSet, after: VersionSet): BehaviorChange[] {
  const versionIn = (set: VersionSet, id: string) => set.serving_behaviors.find((one) => one.id === id)?.version;
  const names = new Map([...before.serving_behaviors, ...after.serving_behaviors].map(({ id, name }) => [id, name]));
  return [...names]
    .map(([id, name]) => ({ id, name, from: versionIn(before, id), to: versionIn(after, id) }))
    .filter(({ from, to }) => from !== to);
}

export function BehaviorDiffs({ changes }: { changes: BehaviorChange[] }): ReactNode {
  return changes.map((change, index) => {
    const { id, name, from, to } = change;
    const summary = (
      <>
        <span className="truncate text-xs font-medium">Behavior: {name}</span>
        {!from && <Badge tone="success">Added</Badge>}
        {!to && <Badge tone="danger">Removed</Badge>}
        {from && to && <Badge>{`v${from} → v${to}`}</Badge>}
      </>
    );
    return (
      <Disclosure
        key={id}
        summary={summary}
        defaultOpen={index < OPEN_AT_FIRST}
        className="rounded-lg border bg-sunken"
      >
        <BehaviorDiff {...change} />
      </Disclosure>
    );
  });
}

function BehaviorDiff({ id, name, from, to }: BehaviorChange): ReactNode {
  const query = useQuery({
    queryKey: ["set-diff", id, from, to],
    queryFn: () => Promise.all([textOf(id, from), textOf(id, to)]),
    staleTime: Infinity,
  });
  return (
    <div className="overflow-clip rounded-md border bg-surface">
      <Loaded query={query}>{([before, after]) => <TextDiff path={name} before={before} after={after} />}</Loaded>
    </div>
  );
}

async function textOf(id: string, version: number | undefined): Promise<string | null> {
  if (!version) return null;
  const params = { path: { id, version } };
  return versionText(await dataOf(api.GET("/behaviors/{id}/versions/{version}", { params })));
}
