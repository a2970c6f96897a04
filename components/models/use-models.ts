import { useQuery, type QueryClient, type UseQueryResult } from "@tanstack/react-query";
import { api, dataOf, type Schemas } from "@/components/api/client";

const WHILE_DOWNLOADING_MS = 1_000;

/** Follows a download of the local model. `expectDownload` is for a caller whose work may start one. */
export function useModels({ expectDownload = false } = {}): UseQueryResult<Schemas["ModelSettings"]> {
  return useQuery({
    queryKey: ["models"],
    queryFn: () => dataOf(api.GET("/models")),
    refetchInterval: ({ state }) => {
      const local = state.data?.embeddings.state;
      const mayChange = local === "downloading" || (local === "not_loaded" && expectDownload);
      return mayChange && WHILE_DOWNLOADING_MS;
    },
  });
}

/** Agents are read again too, because each says which model answers for it. */
export async function reloadModels(queryClient: QueryClient): Promise<void> {
  await Promise.all(["models", "agents"].map((key) => queryClient.invalidateQueries({ queryKey: [key] })));
}
