import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { api, type Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { ConfirmButton } from "@/components/ui/confirm";
import { formatCount } from "@/components/ui/format";
import { useDraftStore } from "./editing/draft-store";

export function DeleteAgent({ agent }: { agent: Schemas["Agent"] }): ReactNode {
  const router = useRouter();
  const queryClient = useQueryClient();
  const store = useDraftStore(agent.id);

  async function remove(): Promise<void> {
    await api.DELETE("/agents/{id}", { params: { path: { id: agent.id } } });
    store.change(() => []);
    queryClient.removeQueries({ queryKey: ["agents"], type: "inactive" });
    router.replace("/agents");
  }

  if (!useCan("agent.write")) return null;
  return (
    <ConfirmButton
      label="Delete"
      title={`Delete “${agent.name}”?`}
      consequence={`Its ${formatCount(agent.latest_version, "version")} and its services go with it, so clients that call it get 404. Its conversations stay. This cannot be undone.`}
      onConfirm={remove}
    />
  );
}
