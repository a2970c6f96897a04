import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { api, dataOf, type Schemas } from "@/components/api/client";

export function useAgentTools(
  id: string,
  choices: { version: number; scope_id?: string },
): UseQueryResult<Schemas["AgentTools"]> {
  return useQuery({
    queryKey: ["connections", "tools", id, choices],
    queryFn: () => dataOf(api.GET("/agents/{id}/tools", { params: { path: { id }, query: choices } })),
    placeholderData: keepPreviousData,
  });
}
