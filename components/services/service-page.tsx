"use client";

import { Rocket } from "lucide-react";
import { useParams } from "next/navigation";
import { useState, type ReactNode } from "react";
import { TryButton } from "@/components/agents/try-button";
import { SandboxTab } from "@/components/sandbox/sandbox-tab";
import { useCan } from "@/components/shell/session";
import { NumbersCard } from "@/components/telephone/numbers-card";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { PageBody, PageHeader } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { Tabs } from "@/components/ui/tabs";
import { useUrlState } from "@/components/ui/use-url-state";
import { HealthBadge, TagBadges } from "./badges";
import { HistoryTab } from "./history-tab";
import { PromoteDialog } from "./promote-dialog";
import { useService } from "./queries";
import { RollbackButton } from "./rollback-button";
import { candidateOf } from "./service";
import { SetsTab } from "./sets/sets-tab";
import { SettingsTab } from "./settings/settings-tab";

const SERVICES = { label: "Services", href: "/services" };

const TABS = [
  { value: "sets", label: "Version sets" },
  { value: "history", label: "History" },
  { value: "sandbox", label: "Sandbox" },
  { value: "telephone", label: "Telephone" },
  { value: "settings", label: "Settings" },
] as const;

export function ServicePage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const [url, change] = useUrlState({ tab: "sets" });
  const tab = TABS.find(({ value }) => value === url.tab)?.value ?? "sets";
  const [promoting, setPromoting] = useState<string | null>(null);
  const canPromote = useCan("service.promote");
  const query = useService(id);
  const service = query.data;

  const actions = service && (
    <>
      <TryButton agent={{ service_id: id }} />
      {canPromote && (
        <>
          <RollbackButton service={service} />
          <Button variant="primary" icon={Rocket} onClick={() => setPromoting(candidateOf(service))}>
            Promote…
          </Button>
        </>
      )}
    </>
  );

  return (
    <>
      <PageHeader title={service?.name ?? "Service"} parent={SERVICES} actions={actions}>
        {service && (
          <div className="flex flex-wrap gap-1.5">
            {!service.is_active && <Badge tone="warning">Paused</Badge>}
            <HealthBadge health={service.health} />
            <TagBadges tags={service.tags} />
          </div>
        )}
      </PageHeader>
      <Loaded query={query}>
        {(loaded) => (
          <Tabs label="Service" tabs={TABS} value={tab} onChange={(next) => change({ tab: next })} listClassName="px-2">
            {tab === "sets" && <SetsTab service={loaded} onPromote={setPromoting} />}
            {tab === "history" && <HistoryTab service={loaded} />}
            {tab === "sandbox" && <SandboxTab service={loaded} />}
            {tab === "telephone" && (
              <PageBody width="narrow">
                <NumbersCard serviceId={loaded.id} />
              </PageBody>
            )}
            {tab === "settings" && <SettingsTab service={loaded} />}
          </Tabs>
        )}
      </Loaded>
      {service && promoting && (
        <PromoteDialog service={service} source={promoting} onClose={() => setPromoting(null)} />
      )}
    </>
  );
}
