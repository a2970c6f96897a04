import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { allPages } from "@/components/api/all-pages";
import { api, dataOf, type Schemas } from "@/components/api/client";

export type Connection = Schemas["ConnectionSummary"];
export type ConnectionDetail = Schemas["ConnectionDetail"];
export type Endpoint = Schemas["ConnectionEndpoint"];

/** Those of every agent's latest version, or of one agent's. */
export function useConnections(agentId?: string): UseQueryResult<Connection[]> {
  return useQuery({
    queryKey: ["connections", "all", agentId],
    queryFn: () => allPages((page) => api.GET("/connections", { params: { query: { ...page, agent_id: agentId } } })),
  });
}

export function useConnection(id: string, name: string): UseQueryResult<ConnectionDetail> {
  return useQuery({
    queryKey: ["connections", "detail", id, name],
    queryFn: () => dataOf(api.GET("/agents/{id}/connections/{name}", { params: { path: { id, name } } })),
  });
}

export function connectionUrl({ agent_id, name }: Pick<Connection, "agent_id" | "name">): string {
  return `/connections/${agent_id}/${encodeURIComponent(name)}`;
}

/** As access.json writes it. */
export function endpointKey({ method, path }: Endpoint): string {
  return method === "*" ? path : `${method} ${path}`;
}
