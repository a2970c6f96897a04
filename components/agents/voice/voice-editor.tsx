import { FileWarning } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { LinkButton } from "@/components/ui/button";
import { PageBody } from "@/components/ui/page";
import { EmptyState, Loaded } from "@/components/ui/states";
import { StatusBar } from "../editing/status-bar";
import { useWorkingTree } from "../editing/use-working-tree";
import { fileUrl, MANIFEST_PATHS } from "../links";
import { ApprovalsCard, CallCard, FillersCard, SilenceCard, TurnTakingCard } from "./conduct-cards";
import { ListeningCard, SpeakingCard } from "./speech-cards";
import { TransfersCard } from "./transfers-card";
import { voiceForm } from "./voice-form";

export default function VoiceEditor({
  agent,
  oldVersion,
}: {
  agent: Schemas["Agent"];
  oldVersion?: number;
}): ReactNode {
  const router = useRouter();
  const { query, saved, files, problems, canEdit, write } = useWorkingTree(agent, oldVersion);
  const path = MANIFEST_PATHS.find((candidate) => files.has(candidate)) ?? "switchboard.json";
  const form = voiceForm(files.get(path) ?? "", saved.get(path) ?? "", (text) => write([[path, text]]));

  return (
    <Loaded query={query}>
      {() => (
        <>
          {form ? (
            <PageBody>
              <fieldset disabled={!canEdit} className="grid min-w-0 items-start gap-5 *:min-w-0 xl:grid-cols-2">
                <div className="space-y-5">
                  <SpeakingCard form={form} />
                  <ListeningCard form={form} />
                  <CallCard form={form} />
                  <TransfersCard form={form} canEdit={canEdit} />
                </div>
                <div className="space-y-5">
                  <TurnTakingCard form={form} />
                  <SilenceCard form={form} />
                  <FillersCard form={form} />
                  <ApprovalsCard form={form} />
                </div>
              </fieldset>
            </PageBody>
          ) : (
            <EmptyState
              icon={FileWarning}
              title={`${path} cannot be read`}
              action={<LinkButton href={fileUrl(agent, path)}>Open it</LinkButton>}
            >
              The voice settings are kept in that file. Mend it, and they appear here.
            </EmptyState>
          )}
          <StatusBar
            agentId={agent.id}
            canEdit={canEdit}
            problems={problems}
            onOpen={({ file }) => router.push(fileUrl(agent, file))}
          />
        </>
      )}
    </Loaded>
  );
}
