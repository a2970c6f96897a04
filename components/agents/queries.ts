import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { allPages } from "@/components/api/all-pages";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { usePagedList, type PagedList } from "@/components/ui/table/use-paged-list";

export function useAgentList(): PagedList<Schemas["AgentSummary"]> {
  return usePagedList(["agents"], (cursor) => dataOf(api.GET("/agents", { params: { query: { cursor } } })));
}

export function useAllAgents(): UseQueryResult<Schemas["AgentSummary"][]> {
  return useQuery({
    queryKey: ["agents", "all"],
    queryFn: () => allPages((query) => api.GET("/agents", { params: { query } })),
  });
}

/** At a version, or else at its latest. */
export function useAgent(id: string, version?: number): UseQueryResult<Schemas["Agent"]> {
  return useQuery({
    queryKey: ["agents", id, version],
    queryFn: () => dataOf(api.GET("/agents/{id}", { params: { path: { id }, query: { version } } })),
  });
}

export function useAllServices(): UseQueryResult<Schemas["Service"][]> {
  return useQuery({
    queryKey: ["agents", "services"],
    queryFn: () => allPages((query) => api.GET("/services", { params: { query } })),
  });
}
