import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { Loaded } from "@/components/ui/states";
import { FileDiffs } from "./file-diffs";

/** Every file that differs between two versions of an agent. Version 0 is no files at all. */
export function AgentDiff({ agentId: id, from, to }: { agentId: string; from: number; to: number }): ReactNode {
  const query = useQuery({
    // Not under "agents", which every save reads again: two versions never change.
    queryKey: ["agent-diff", id, from, to],
    queryFn: () => dataOf(api.GET("/agents/{id}/diff", { params: { path: { id }, query: { from, to } } })),
    staleTime: Infinity,
  });
  return (
    <Loaded query={query}>
      {({ files }) =>
        files.length > 0 ? (
          <FileDiffs key={`${from} ${to}`} files={files} />
        ) : (
          <p className="rounded-lg border border-dashed px-3 py-4 text-center text-muted">
            Versions {from} and {to} have the same files.
          </p>
        )
      }
    </Loaded>
  );
}
