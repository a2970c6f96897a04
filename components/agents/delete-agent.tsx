import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { api, type Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { ConfirmButton } from "@/components/ui/confirm";
import { formatCount } from "@/components/ui/format";

export function DeleteAgent({ agent }: { agent: Schemas["Agent"] }): ReactNode {
  const router = useRouter();
  const queryClient = useQueryClient();

  async function remove(): Promise<void> {
    await api.DELETE("/agents/{id}", { params: { path: { id: agent.id } } });
    queryClient.removeQueries({ queryKey: ["agents"], type: "inactive" });
    router.replace("/agents");
  }

  if (!useCan("agent.write")) return null;
  return (
    <ConfirmButton
      label="Delete"
      title={`Delete “${agent.name}”?`}
      consequence={`Its ${formatCount(agent.latest_version, "version")} and its service go with it, so clients that call it get 404. Its conversations stay. This cannot be undone.`}
      onConfirm={remove}
    />
  );
}
