import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { allPages } from "@/components/api/all-pages";
import { api, type Schemas } from "@/components/api/client";

export function useAllAgents(): UseQueryResult<Schemas["Agent"][]> {
  return useQuery({
    queryKey: ["agents", "all"],
    queryFn: () => allPages((query) => api.GET("/agents", { params: { query } })),
  });
}
