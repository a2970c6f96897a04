import { useQuery, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import type { Schemas } from "@/components/api/client";
import { ConfirmButton } from "@/components/ui/confirm";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import { Loaded } from "@/components/ui/states";
import { useHotkeys } from "@/components/ui/use-hotkeys";
import { useUrlState } from "@/components/ui/use-url-state";
import { GraphEditor } from "../graph-editor";
import { graphVersionQuery, saveGraph, type Graph } from "../queries";
import { GraphDiff } from "./graph-diff";
import { VersionList } from "./version-list";

const VIEWS = [
  { value: "changes", label: "Changes" },
  { value: "graph", label: "Whole graph" },
] as const;

export function GraphHistory({ graph, canEdit }: { graph: Graph; canEdit: boolean }): ReactNode {
  const [url, change] = useUrlState({ version: "", from: "", view: "changes" });
  const version = Number(url.version) || graph.latest_version;
  const from = Number(url.from) || version - 1;
  const view = url.view === "graph" ? "graph" : "changes";
  const query = useQuery(graphVersionQuery(graph.id, version));

  function choose(next: number): void {
    if (next >= 1 && next <= graph.latest_version) change({ version: String(next), from: "" });
  }
  useHotkeys({ j: () => choose(version - 1), k: () => choose(version + 1) });

  const others = Array.from({ length: graph.latest_version }, (_, index) => graph.latest_version - index)
    .filter((other) => other !== version)
    .map((other) => ({ value: String(other), label: `Against version ${other}` }));

  return (
    <div className="flex min-h-0 flex-1 max-lg:flex-col">
      <div className="shrink-0 overflow-y-auto max-lg:max-h-48 max-lg:border-b lg:w-72 lg:border-r">
        <VersionList graph={graph} chosen={version} onChoose={choose} />
      </div>
      <div className="flex min-h-0 min-w-0 flex-1 flex-col">
        <div className="flex flex-wrap items-center gap-3 border-b px-4 py-2">
          <h2 className="font-semibold">Version {version}</h2>
          <Segmented label="Show" options={VIEWS} value={view} onChange={(next) => change({ view: next })} />
          {view === "changes" && others.length > 0 && (
            <Select
              aria-label="Compare with"
              options={version === 1 ? [{ value: "0", label: "Against nothing" }, ...others] : others}
              value={String(from)}
              onChange={(next) => change({ from: next })}
            />
          )}
          <span className="ml-auto">
            {canEdit && query.data && version < graph.latest_version && (
              <Restore graph={graph} old={query.data} onRestored={() => change({ version: "", from: "" })} />
            )}
          </span>
        </div>
        <Loaded query={query}>
          {({ content }) =>
            view === "graph" ? (
              <GraphEditor key={version} value={content} readOnly />
            ) : (
              <div tabIndex={0} className="min-h-0 flex-1 overflow-y-auto p-4 -outline-offset-2">
                {from > 0 ? (
                  <Changes graphId={graph.id} from={from} after={content} />
                ) : (
                  <GraphDiff before={null} after={content} />
                )}
              </div>
            )
          }
        </Loaded>
      </div>
    </div>
  );
}

function Changes({ graphId, from, after }: { graphId: string; from: number; after: string }): ReactNode {
  const query = useQuery(graphVersionQuery(graphId, from));
  return <Loaded query={query}>{({ content }) => <GraphDiff before={content} after={after} />}</Loaded>;
}

interface RestoreProps {
  graph: Graph;
  old: Schemas["GraphVersion"];
  onRestored: () => void;
}

function Restore({ graph: { id, latest_version }, old, onRestored }: RestoreProps): ReactNode {
  const queryClient = useQueryClient();

  async function restore(): Promise<void> {
    const edit = { content: old.content, base_version: latest_version, summary: `Restored version ${old.version}` };
    const { version } = await saveGraph(id, edit).finally(() =>
      queryClient.invalidateQueries({ queryKey: ["graphs"] }),
    );
    toast.success(
      version === latest_version ? "The latest version is already the same." : `Restored as version ${version}.`,
    );
    onRestored();
  }

  return (
    <ConfirmButton
      label="Restore"
      title={`Restore version ${old.version}?`}
      consequence={`Its text is saved as version ${latest_version + 1}, which version sets that follow the latest graph get at once. No version is lost.`}
      onConfirm={restore}
    />
  );
}
