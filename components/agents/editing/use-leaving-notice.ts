import type { Schemas } from "@/components/api/client";
import { formatCount } from "@/components/ui/format";
import { useNoticeOnLeaving } from "@/components/ui/use-notice-on-leaving";
import { fileUrl } from "../links";
import type { DraftStore } from "./draft-store";

export function useLeavingNotice(agent: Schemas["Agent"], store: DraftStore): void {
  useNoticeOnLeaving(agent.id, () => {
    const drafts = store.current();
    const [first] = drafts;
    const title = `${agent.name} has ${formatCount(drafts.length, "unsaved file")}`;
    return first && { title, href: fileUrl(agent, first.path) };
  });
}
