"use client";

import { ArrowUpRight, SquarePen } from "lucide-react";
import type { ReactNode } from "react";
import { NoAgents } from "@/components/agents/new-agent";
import { useAllServices } from "@/components/agents/queries";
import type { Schemas } from "@/components/api/client";
import { NotAllowed } from "@/components/shell/not-allowed";
import { useCan } from "@/components/shell/session";
import { Button, LinkButton } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page";
import { Segmented } from "@/components/ui/segmented";
import { Loaded } from "@/components/ui/states";
import { ChoiceBar } from "./choice-bar";
import { Sitting } from "./sitting";
import { MODES } from "./transports/use-transport";
import { useChoices } from "./use-choices";

export function PlaygroundPage(): ReactNode {
  const canChat = useCan("conversation.chat");
  const query = useAllServices();
  const [newest] = query.data ?? [];
  if (canChat && query.data && newest) return <Playground services={query.data} fallback={newest} />;

  return (
    <>
      <PageHeader title="Playground" />
      {canChat ? <Loaded query={query}>{() => <NoAgents />}</Loaded> : <NotAllowed to="talk to agents" />}
    </>
  );
}

function Playground({
  services,
  fallback,
}: {
  services: Schemas["Service"][];
  fallback: Schemas["Service"];
}): ReactNode {
  const choices = useChoices(services, fallback);
  const { mode, conversationId, change } = choices;

  const actions = conversationId && (
    <>
      <LinkButton
        href={`/conversations/${conversationId}`}
        variant="ghost"
        icon={ArrowUpRight}
        className="max-sm:hidden"
      >
        Timeline
      </LinkButton>
      <Button icon={SquarePen} onClick={() => change({ conversation: "" })} className="max-sm:px-2">
        <span className="max-sm:sr-only">New conversation</span>
      </Button>
    </>
  );

  return (
    <>
      <PageHeader title="Playground" actions={actions}>
        <Segmented label="Mode" options={MODES} value={mode} onChange={(next) => change({ mode: next })} />
      </PageHeader>
      <ChoiceBar services={services} choices={choices} />
      <Sitting key={choices.sitting} choices={choices} />
    </>
  );
}
