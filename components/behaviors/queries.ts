import { useQuery, useQueryClient, type UseQueryResult } from "@tanstack/react-query";
import { api, dataOf, type Schemas } from "@/components/api/client";
import type { Behavior } from "./behavior";

export function useBehavior(id: string): UseQueryResult<Behavior> {
  return useQuery({
    queryKey: ["behaviors", id],
    queryFn: () => dataOf(api.GET("/behaviors/{id}", { params: { path: { id } } })),
  });
}

export function useServing(id: string): UseQueryResult<Schemas["BehaviorServing"][]> {
  return useQuery({
    queryKey: ["behaviors", id, "serving"],
    queryFn: async () => (await dataOf(api.GET("/behaviors/{id}/services", { params: { path: { id } } }))).data,
  });
}

/** Services say which behaviors their sets serve, so they are read again too. */
export function useReloadBehaviors(): () => Promise<void> {
  const queryClient = useQueryClient();
  return async () => {
    void queryClient.invalidateQueries({ queryKey: ["agents", "services"] });
    await queryClient.invalidateQueries({ queryKey: ["behaviors"] });
  };
}
