import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent } from "react";
import { toast } from "sonner";
import type { Schemas } from "@/components/api/client";
import { formatCount } from "@/components/ui/format";
import { fileUrl } from "../links";
import type { DraftStore } from "./draft-store";

/** Going to another page of the console loses no draft, but whoever goes to try the agent must know that it lacks them. */
export function useLeavingNotice(agent: Schemas["Agent"], store: DraftStore): void {
  const router = useRouter();
  const notify = useEffectEvent(() => {
    const drafts = store.current();
    const [first] = drafts;
    if (!first) return;
    toast.warning(`${agent.name} has ${formatCount(drafts.length, "unsaved file")}`, {
      id: agent.id,
      description: "They are kept in this tab, but not in use until you save.",
      action: { label: "Go back", onClick: () => router.push(fileUrl(agent, first.path)) },
    });
  });
  useEffect(() => {
    toast.dismiss(agent.id);
    return () => notify();
  }, [agent.id]);
}
