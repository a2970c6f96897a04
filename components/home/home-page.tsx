"use client";

import type { ReactNode } from "react";
import { NewAgentButton } from "@/components/agents/new-agent";
import { BuiltinNotice } from "@/components/models/builtin-notice";
import { useModels } from "@/components/models/use-models";
import { useSession } from "@/components/shell/session";
import { PageBody, PageHeader } from "@/components/ui/page";
import { AgentsCard } from "./agents-card";
import { ModelsCard } from "./models-card";
import { NextSteps } from "./next-steps";
import { RecentConversations } from "./recent-conversations";

export function HomePage(): ReactNode {
  const { workspace } = useSession();
  const isBuiltin = useModels().data?.effective_model.provider === "builtin";

  return (
    <>
      <PageHeader title="Home" actions={<NewAgentButton variant="secondary" />} />
      <PageBody>
        <h2 className="text-2xl font-semibold tracking-tight wrap-anywhere">{workspace.name}</h2>
        {isBuiltin && <BuiltinNotice />}
        <div className="grid items-start gap-5 xl:grid-cols-[minmax(0,1fr)_21rem]">
          <div className="flex min-w-0 flex-col gap-5">
            <AgentsCard />
            <RecentConversations />
          </div>
          <div className="flex min-w-0 flex-col gap-5">
            <NextSteps />
            <ModelsCard />
          </div>
        </div>
      </PageBody>
    </>
  );
}
