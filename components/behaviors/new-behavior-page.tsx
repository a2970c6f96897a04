"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { useAllServices } from "@/components/agents/queries";
import { api, dataOf } from "@/components/api/client";
import { NotAllowed } from "@/components/shell/not-allowed";
import { useCan } from "@/components/shell/session";
import { PageHeader } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { Toggle } from "./active-switch";
import { BEHAVIORS } from "./behavior";
import { blankDraft, bodyOf } from "./editor/draft";
import { SaveButtons } from "./editor/save-buttons";
import { useEditor } from "./editor/use-editor";
import { BehaviorTabs } from "./tabs";

export function NewBehaviorPage(): ReactNode {
  const services = useAllServices();
  if (!useCan("agent.write")) return <NotAllowed to="create behaviors" />;
  return (
    <>
      {!services.data && <PageHeader title="New behavior" parent={BEHAVIORS} />}
      <Loaded query={services}>
        {(all) => <NewBehavior services={all.length === 1 ? all.map(({ id }) => id) : []} />}
      </Loaded>
    </>
  );
}

function NewBehavior({ services }: { services: string[] }): ReactNode {
  const router = useRouter();
  const editor = useEditor("new", blankDraft(services), async (draft) => {
    const { id, name } = await dataOf(api.POST("/behaviors", { body: bodyOf(draft) }));
    toast.success(`Created ${name}`);
    router.replace(`/behaviors/${id}`);
  });

  const actions = (
    <>
      <label className="flex items-center gap-2 pr-1 text-xs text-muted">
        <Toggle checked={editor.draft.isActive} onCheckedChange={(isActive) => editor.change({ isActive })} />
        Active
      </label>
      <SaveButtons editor={editor} label="Create" />
    </>
  );
  return (
    <>
      <PageHeader title="New behavior" parent={BEHAVIORS} actions={actions} />
      <BehaviorTabs editor={editor} />
    </>
  );
}
