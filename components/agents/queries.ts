import { queryOptions, useQuery, type UseQueryResult } from "@tanstack/react-query";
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

export function useServicesOf(agentId: string): UseQueryResult<Schemas["Service"][]> {
  return useQuery({
    queryKey: ["agents", "services", { agentId }],
    queryFn: () => allPages((page) => api.GET("/services", { params: { query: { ...page, agent_id: agentId } } })),
  });
}

/** Not under "agents", which is read again at every change: a tree may be megabytes, and a version never changes. */
export function treeQuery(id: string, version?: number) {
  return queryOptions({
    queryKey: ["agent-tree", id, version],
    queryFn: () => dataOf(api.GET("/agents/{id}/tree", { params: { path: { id }, query: { version } } })),
    staleTime: Infinity,
  });
}
