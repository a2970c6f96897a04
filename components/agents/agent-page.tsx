"use client";

import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { Tabs } from "@/components/ui/tabs";
import { useUrlState } from "@/components/ui/use-url-state";
import { DeleteAgent } from "./delete-agent";
import { SaveControls } from "./editing/save-controls";
import { FilesTab } from "./files/files-tab";
import { GraphTab } from "./graph-tab";
import { HistoryTab } from "./history/history-tab";
import { OverviewTab } from "./overview/overview-tab";
import { PromptTab } from "./prompt/prompt-tab";
import { useAgent } from "./queries";
import { ToolsTab } from "./tools-tab";
import { CallButton, TryButton } from "./try-button";
import { VoiceTab } from "./voice/voice-tab";

const AGENTS = { label: "Agents", href: "/agents" };

const OVERVIEW = { value: "overview", label: "Overview", Content: OverviewTab };
const TABS = [
  OVERVIEW,
  { value: "files", label: "Files", Content: FilesTab },
  { value: "tools", label: "Tools", Content: ToolsTab },
  { value: "graph", label: "Graph", Content: GraphTab },
  { value: "voice", label: "Voice", Content: VoiceTab },
  { value: "prompt", label: "Prompt", Content: PromptTab },
  { value: "history", label: "History", Content: HistoryTab },
];

export function AgentPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const query = useAgent(id);
  return (
    <>
      {!query.data && <PageHeader title="Agent" parent={AGENTS} />}
      <Loaded query={query}>{(agent) => <AgentView key={agent.id} agent={agent} />}</Loaded>
    </>
  );
}

function AgentView({ agent }: { agent: Schemas["Agent"] }): ReactNode {
  const [view, change] = useUrlState({ tab: OVERVIEW.value, version: "" });
  const { value: tab, Content } = TABS.find(({ value }) => value === view.tab) ?? OVERVIEW;
  const asked = Number.parseInt(view.version);
  const oldVersion = asked >= 1 && asked < agent.latest_version ? asked : undefined;
  const isEditing = !oldVersion && ["files", "graph", "voice"].includes(tab);
  const canWrite = useCan("agent.write");
  const showLatest = (): void => change({ version: "" });

  const actions = (
    <>
      {tab === "overview" && <DeleteAgent agent={agent} />}
      <CallButton agent={agent} />
      <TryButton agent={agent} />
      {canWrite && <SaveControls agent={agent} isEditing={isEditing} onSaved={showLatest} />}
    </>
  );

  return (
    <>
      <PageHeader title={agent.name} parent={AGENTS} actions={actions}>
        <Badge tone={oldVersion ? "warning" : "neutral"}>Version {oldVersion ?? agent.latest_version}</Badge>
        {oldVersion && (
          <Button variant="ghost" size="sm" onClick={showLatest}>
            Show the latest
          </Button>
        )}
      </PageHeader>
      <Tabs label="Agent" tabs={TABS} value={tab} onChange={(tab) => change({ tab })} listClassName="px-2">
        <Content agent={agent} oldVersion={oldVersion} />
      </Tabs>
    </>
  );
}
