import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { api, dataOf, type Schemas } from "@/components/api/client";

const RUNNING_REFRESH_MS = 1000;

/** It is read again for as long as a turn runs. */
export function useConversation(id: string): UseQueryResult<Schemas["Conversation"]> {
  return useQuery({
    queryKey: ["conversations", id],
    queryFn: () => dataOf(api.GET("/conversations/{id}", { params: { path: { id } } })),
    refetchInterval: ({ state }) => state.data?.status === "running" && RUNNING_REFRESH_MS,
  });
}

/** It is read again whenever the conversation has moved on. */
export function useTimeline({
  id,
  last_event_at,
}: Schemas["ConversationSummary"]): UseQueryResult<Schemas["Timeline"]> {
  return useQuery({
    queryKey: ["timeline", id, last_event_at],
    placeholderData: keepPreviousData,
    queryFn: () => dataOf(api.GET("/conversations/{id}/timeline", { params: { path: { id } } })),
  });
}

export function useWaveform({
  id,
  has_recording,
}: Schemas["ConversationSummary"]): UseQueryResult<Schemas["Waveform"]> {
  return useQuery({
    queryKey: ["waveform", id],
    queryFn: () => dataOf(api.GET("/conversations/{id}/waveform", { params: { path: { id } } })),
    enabled: has_recording,
    staleTime: Infinity,
  });
}
