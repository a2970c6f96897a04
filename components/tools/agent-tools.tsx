import { RotateCw, Wrench } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useDraftStore } from "@/components/agents/editing/draft-store";
import { useSettled } from "@/components/agents/use-settled";
import type { Schemas } from "@/components/api/client";
import { LinkedMessage } from "@/components/settings/linked-message";
import { useCan } from "@/components/shell/session";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { formatCount } from "@/components/ui/format";
import { EmptyState, Loaded } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/use-url-state";
import { NewTool } from "./new-tool";
import { useAgentTools } from "./queries";
import { SubjectFields, type Subject } from "./subject-fields";
import { Tester } from "./tester/tester";
import { ToolHeading } from "./tool-heading";
import { inListOrder, ToolList } from "./tool-list";

export default function AgentTools({ agent, oldVersion }: { agent: Schemas["Agent"]; oldVersion?: number }): ReactNode {
  const version = oldVersion ?? agent.latest_version;
  const [view, change] = useUrlState({ tool: "" });
  // It may hold personal data, so it stays out of the URL.
  const [subject, setSubject] = useState<Subject>({});
  const query = useAgentTools(agent.id, { version, scope_id: useSettled(subject.scope_id) });
  const hasDrafts = useDraftStore(agent.id).drafts.length > 0;
  const tools = inListOrder(query.data?.tools ?? []);
  const current = tools.find(({ name }) => name === view.tool) ?? tools[0];

  const retry = (
    <Button size="sm" icon={RotateCw} busy={query.isFetching} onClick={() => query.refetch()}>
      Try again
    </Button>
  );

  return (
    <Loaded query={query}>
      {({ unavailable }) => (
        <div className="flex min-h-0 flex-1 max-md:flex-col">
          {current && (
            <div className="flex shrink-0 flex-col bg-sunken max-md:max-h-48 max-md:border-b md:w-64 md:border-r">
              <div className="flex h-10 shrink-0 items-center border-b pr-1.5 pl-4 text-xs text-faint">
                <span className="flex-1">{formatCount(tools.length, "tool")}</span>
                {!oldVersion && <NewTool agent={agent} isQuiet />}
              </div>
              <ToolList tools={tools} current={current} onOpen={({ name }) => change({ tool: name })} />
            </div>
          )}
          <div className="@container relative flex min-h-0 min-w-0 flex-1 flex-col gap-4 overflow-y-auto p-4 *:shrink-0 md:px-6">
            {hasDrafts && <Banner>These are the tools of version {version}, without your unsaved changes.</Banner>}
            {unavailable.map(({ source, message }) => (
              <Banner key={source} tone="warning" title={`The tools of ${source} are unavailable`} action={retry}>
                <span title={message} className="line-clamp-3">
                  <LinkedMessage text={message} />
                </span>
              </Banner>
            ))}
            {current ? (
              <>
                <ToolHeading agent={{ ...agent, version }} tool={current} />
                <Tester
                  key={`${current.name} ${version}`}
                  target={{ agentId: agent.id, version, isLatest: !oldVersion, tool: current }}
                  subject={subject}
                  onSubject={setSubject}
                />
              </>
            ) : (
              <EmptyState icon={Wrench} title="It has no tools yet" action={!oldVersion && <NewTool agent={agent} />}>
                With tools an agent can call an API, run code, query a database or send an email.
              </EmptyState>
            )}
            {!current && unavailable.length > 0 && <ScopeCard subject={subject} onChange={setSubject} />}
          </div>
        </div>
      )}
    </Loaded>
  );
}

/** A server that takes a scope's secret lists its tools only for a scope, and with no tool there is no tester to ask. */
function ScopeCard(props: { subject: Subject; onChange: (subject: Subject) => void }): ReactNode {
  if (!useCan("tool.test")) return null;
  return (
    <Card title="List them for a scope" className="mx-auto w-full max-w-md">
      <SubjectFields {...props} />
    </Card>
  );
}
