import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { formatCount } from "@/components/ui/format";
import { RelativeTime } from "@/components/ui/relative-time";
import { ErrorState, LoadingState } from "@/components/ui/states";
import { useGraphVersions, type Graph } from "../queries";

interface VersionListProps {
  graph: Graph;
  chosen: number;
  onChoose: (version: number) => void;
}

export function VersionList({ graph, chosen, onChoose }: VersionListProps): ReactNode {
  const list = useGraphVersions(graph.id);
  if (!list.rows) return list.error ? <ErrorState error={list.error} onRetry={list.retry} /> : <LoadingState />;

  return (
    <div className="flex flex-col gap-1.5 p-1.5">
      <ol aria-label="Versions" className="space-y-px">
        {list.rows.map(({ version, summary, author, state_count, created_at }) => (
          <li key={version}>
            <button
              type="button"
              aria-current={version === chosen || undefined}
              onClick={() => onChoose(version)}
              className="block w-full space-y-0.5 rounded-md px-2.5 py-2 text-left -outline-offset-2 hover:bg-hover aria-[current]:bg-accent/8"
            >
              <span className="flex items-center gap-2">
                <span className="font-medium">Version {version}</span>
                {version === graph.latest_version && <Badge>Latest</Badge>}
                <span className="ml-auto text-xs text-faint">
                  <RelativeTime time={created_at} />
                </span>
              </span>
              <span className="block truncate text-muted">{summary}</span>
              <span className="block truncate text-xs text-faint">
                {author} · {formatCount(state_count, "state")}
              </span>
            </button>
          </li>
        ))}
      </ol>
      {list.hasMore && (
        <Button size="sm" busy={list.isLoadingMore} onClick={list.loadMore}>
          Load more
        </Button>
      )}
    </div>
  );
}
