import { queryOptions, useQuery, type QueryClient, type UseQueryResult } from "@tanstack/react-query";
import { api, dataOf, type Schemas } from "@/components/api/client";

export type Turn = Schemas["Turn"];
export type LogEvent = Schemas["LogEvent"];
export type EventOf<Type extends LogEvent["type"]> = Extract<LogEvent, { type: Type }>;

const WHILE_RUNNING_MS = 1_000;

function turnsQuery(id: string) {
  return queryOptions({
    queryKey: ["turns", id],
    async queryFn() {
      const { turns } = await dataOf(api.GET("/conversations/{id}/turns", { params: { path: { id } } }));
      // openapi-fetch widens the tuples of a prompt's reference to arrays.
      return turns as Turn[];
    },
  });
}

/** A conversation's turns, kept fresh while one of them runs. With no id, nothing is fetched. */
export function useTurns(conversationId: string): UseQueryResult<Turn[]> {
  return useQuery({
    ...turnsQuery(conversationId),
    enabled: conversationId !== "",
    refetchInterval: ({ state }) => state.data?.at(-1)?.status === "running" && WHILE_RUNNING_MS,
  });
}

/** Reads the turns again. A read that is already under way may be from before the change, so it is dropped. */
export async function reloadTurns(queryClient: QueryClient, conversationId: string): Promise<void> {
  const options = turnsQuery(conversationId);
  await queryClient.cancelQueries(options);
  await queryClient.prefetchQuery(options);
}
