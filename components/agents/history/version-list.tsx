import { useEffect, useRef, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { RelativeTime } from "@/components/ui/relative-time";
import { ErrorState, LoadingState } from "@/components/ui/states";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { useServicesOf } from "../queries";

interface VersionListProps {
  agentId: string;
  chosen: number;
  onChoose: (version: number) => void;
}

export function VersionList({ agentId: id, chosen, onChoose }: VersionListProps): ReactNode {
  const list = usePagedList(["agents", id, "versions"], (cursor) =>
    dataOf(api.GET("/agents/{id}/versions", { params: { path: { id }, query: { cursor } } })),
  );
  const services = useServicesOf(id).data ?? [];
  const chosenRow = useRef<HTMLLIElement>(null);
  const count = list.rows?.length;
  useEffect(() => void chosenRow.current?.scrollIntoView({ block: "nearest" }), [chosen, count]);

  if (!list.rows) return list.error ? <ErrorState error={list.error} onRetry={list.retry} /> : <LoadingState />;
  return (
    <div className="p-1.5">
      <ol aria-label="Versions" className="space-y-px">
        {list.rows.map(({ version, summary, author, created_at }) => (
          <li key={version} ref={version === chosen ? chosenRow : undefined}>
            <button
              type="button"
              aria-current={version === chosen || undefined}
              onClick={() => onChoose(version)}
              className="block w-full space-y-0.5 rounded-md border border-transparent px-2.5 py-2 text-left -outline-offset-2 hover:bg-hover/60 aria-[current]:border-line-strong aria-[current]:bg-surface aria-[current]:shadow-control"
            >
              <span className="flex flex-wrap items-center gap-1">
                <span className="mr-auto font-medium">Version {version}</span>
                <ServedBy services={services} version={version} />
              </span>
              <span className="line-clamp-2 wrap-anywhere text-muted">{summary}</span>
              <span className="block truncate text-xs text-faint">
                {author} · <RelativeTime time={created_at} />
              </span>
            </button>
          </li>
        ))}
      </ol>
      {list.hasMore && (
        <Button size="sm" busy={list.isLoadingMore} onClick={list.loadMore} className="mt-1.5 w-full">
          Load more
        </Button>
      )}
    </div>
  );
}

function ServedBy({ services, version }: { services: Schemas["Service"][]; version: number }): ReactNode {
  return services.flatMap((service) =>
    service.version_sets
      .filter(({ serving_version }) => serving_version === version)
      .map(({ name }) => (
        <Badge key={`${service.id} ${name}`} tone={name === "release" ? "accent" : "neutral"} className="max-w-full">
          <span className="truncate">{services.length > 1 ? `${name} of ${service.name}` : name}</span>
        </Badge>
      )),
  );
}
