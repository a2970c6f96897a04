import { queryOptions, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { usePagedList, type PagedList } from "@/components/ui/table/use-paged-list";

export type Graph = Schemas["Graph"];

export function useGraphList(): PagedList<Graph> {
  return usePagedList(["graphs"], (cursor) => dataOf(api.GET("/graphs", { params: { query: { cursor } } })));
}

export function useGraph(id: string): UseQueryResult<Graph> {
  return useQuery({
    queryKey: ["graphs", id],
    queryFn: () => dataOf(api.GET("/graphs/{id}", { params: { path: { id } } })),
  });
}

export function useGraphVersions(id: string): PagedList<Schemas["GraphVersionSummary"]> {
  return usePagedList(["graphs", id, "versions"], (cursor) =>
    dataOf(api.GET("/graphs/{id}/versions", { params: { path: { id }, query: { cursor } } })),
  );
}

export function graphVersionQuery(id: string, version: number) {
  return queryOptions({
    queryKey: ["graph-version", id, version],
    queryFn: () => dataOf(api.GET("/graphs/{id}/versions/{version}", { params: { path: { id, version } } })),
    staleTime: Infinity,
  });
}

export function saveGraph(
  id: string,
  body: { content: string; base_version: number; summary?: string },
): Promise<{ version: number }> {
  return dataOf(api.POST("/graphs/{id}/versions", { params: { path: { id } }, body }));
}

/** An agent's own graph is edited among that agent's files. */
export function hrefOfGraph({ id, agent_id }: Graph): string {
  return agent_id ? `/agents/${agent_id}?tab=graph` : `/graphs/${id}`;
}
