import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { FileDiffs } from "@/components/agents/file-diffs";
import { api, dataOf } from "@/components/api/client";
import type { TextDiffProps } from "@/components/editor/text-diff";
import { Loaded } from "@/components/ui/states";
import type { VersionSet } from "../service";
import { BehaviorDiffs, changedBehaviors } from "./behavior-diffs";

const GRAPH_PATH = "graph.yaml";

interface ContentDiffProps {
  agentId: string;
  before: VersionSet;
  after: VersionSet;
}

/** The lines that differ between what two sets serve: files, the graph, models and behaviors. */
export function ContentDiff(props: ContentDiffProps): ReactNode {
  const broken = [props.before, props.after].find(({ missing }) => missing.length > 0);
  if (broken)
    return <Nothing>{broken.name} pins a version that does not exist, so there is nothing to compare.</Nothing>;
  if (props.before.fingerprint === props.after.fingerprint) return <Nothing>Both serve the same versions.</Nothing>;
  return <Differences key={props.before.fingerprint + props.after.fingerprint} {...props} />;
}

function Differences({ agentId, before, after }: ContentDiffProps): ReactNode {
  const query = useQuery({
    queryKey: ["set-diff", agentId, before.fingerprint, after.fingerprint],
    queryFn: () => differingTexts(agentId, before, after),
    staleTime: Infinity,
  });
  const behaviors = changedBehaviors(before, after);

  return (
    <Loaded query={query}>
      {(files) => (
        <div className="space-y-3">
          {files.length > 0 && <FileDiffs files={files} />}
          <BehaviorDiffs changes={behaviors} />
          {files.length + behaviors.length === 0 && (
            <Nothing>The versions differ, but their files are the same.</Nothing>
          )}
        </div>
      )}
    </Loaded>
  );
}

async function differingTexts(id: string, before: VersionSet, after: VersionSet): Promise<TextDiffProps[]> {
  const query = { from: before.serving_version, to: after.serving_version };
  const [{ files }, graphBefore, graphAfter] = await Promise.all([
    dataOf(api.GET("/agents/{id}/diff", { params: { path: { id }, query } })),
    graphText(before),
    graphText(after),
  ]);
  return [
    // A set may serve another graph than the one in its agent's files.
    ...files.filter(({ path }) => path !== GRAPH_PATH),
    { path: GRAPH_PATH, before: graphBefore, after: graphAfter },
    { path: "The set's models", before: modelsText(before), after: modelsText(after) },
  ].filter((file) => file.before !== file.after);
}

async function graphText({ serving_graph: graph }: VersionSet): Promise<string | null> {
  if (!graph?.id) return null;
  const path = { id: graph.id, version: graph.version };
  return (await dataOf(api.GET("/graphs/{id}/versions/{version}", { params: { path } }))).content;
}

function modelsText({ models }: VersionSet): string | null {
  return models && `${JSON.stringify(models, null, 2)}\n`;
}

function Nothing({ children }: { children: ReactNode }): ReactNode {
  return <p className="rounded-lg border border-dashed px-3 py-4 text-center text-muted">{children}</p>;
}
