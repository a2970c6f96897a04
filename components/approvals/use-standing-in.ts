import { useQueryClient } from "@tanstack/react-query";
import { api, type Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { reloadTurns } from "@/components/turns/use-turns";
import type { Deciding } from "./decide";

/** For a member who looks on at someone else's conversation, and may answer in their place. */
export function useStandingIn({ id, service_id, channel, status }: Schemas["ConversationSummary"]): Deciding {
  const queryClient = useQueryClient();
  const canChat = useCan("conversation.chat");
  if (status === "ended" || !service_id) return { hint: "The conversation is over, so this can no longer run." };
  if (channel === "voice") return { hint: "Only the caller's own line can answer this." };
  if (!canChat) return { hint: "The user can answer this, and so can a developer." };

  return {
    hint: "You answer in the user's place.",
    async decide(decision) {
      const body = { conversation_id: id, approvals: [decision] };
      try {
        await api.POST("/chat/{service}", { params: { path: { service: service_id } }, body });
        return true;
      } finally {
        // A refusal may mean that the user answered first.
        await Promise.all([
          reloadTurns(queryClient, id),
          queryClient.invalidateQueries({ queryKey: ["conversations", id] }),
        ]);
      }
    },
  };
}
