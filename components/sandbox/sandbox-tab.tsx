import { Box } from "lucide-react";
import type { ReactNode } from "react";
import type { Service } from "@/components/services/service";
import { useCan } from "@/components/shell/session";
import { Badge, type Tone } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Code } from "@/components/ui/code-block";
import { Toolbar } from "@/components/ui/page";
import { Segmented } from "@/components/ui/segmented";
import { EmptyState, Loaded } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/use-url-state";
import { AuditView } from "./audit-view";
import { FilesView } from "./files-view";
import { useServiceSandbox, type SandboxSetup, type ServiceSandbox } from "./queries";
import { ReplaceButton } from "./replace-button";
import { SetupView } from "./setup-view";
import { TerminalView } from "./terminal/terminal-view";

const VIEWS = [
  { value: "terminal", label: "Terminal", needsUse: true },
  { value: "files", label: "Files", needsUse: true },
  { value: "audit", label: "Audit", needsUse: false },
  { value: "setup", label: "Setup", needsUse: false },
];

const STATUSES: Record<ServiceSandbox["status"], { label: string; tone: Tone }> = {
  off: { label: "Off", tone: "neutral" },
  not_started: { label: "Not started", tone: "neutral" },
  running: { label: "Running", tone: "success" },
  idle: { label: "Idle", tone: "info" },
};

export function SandboxTab({ service }: { service: Service }): ReactNode {
  const query = useServiceSandbox(service.id);
  return (
    <Loaded query={query}>
      {({ setup, ...state }) =>
        setup ? <Views service={service} sandbox={{ ...state, setup }} /> : <NoSandbox agentId={service.agent_id} />
      }
    </Loaded>
  );
}

function Views({
  service,
  sandbox,
}: {
  service: Service;
  sandbox: ServiceSandbox & { setup: SandboxSetup };
}): ReactNode {
  const canUse = useCan("sandbox.use");
  const [url, change] = useUrlState({ view: "terminal" });
  const views = VIEWS.filter(({ needsUse }) => canUse || !needsUse);
  const view = views.find(({ value }) => value === url.view)?.value ?? (canUse ? "terminal" : "audit");
  const { label, tone } = STATUSES[sandbox.status];
  const { driver } = sandbox.setup;

  return (
    <>
      <Toolbar>
        <Segmented label="Sandbox view" options={views} value={view} onChange={(next) => change({ view: next })} />
        <span className="ml-auto flex items-center gap-1.5">
          <Badge tone={driver.notice ? "warning" : "neutral"} className="capitalize max-sm:hidden">
            {driver.driver}
          </Badge>
          <Badge tone={tone} dot>
            {label}
          </Badge>
        </span>
        {canUse && <ReplaceButton serviceId={service.id} />}
      </Toolbar>
      {view === "terminal" && <TerminalView serviceId={service.id} driver={driver} />}
      {view === "files" && <FilesView serviceId={service.id} />}
      {view === "audit" && <AuditView serviceId={service.id} />}
      {view === "setup" && <SetupView service={service} sandbox={sandbox} />}
    </>
  );
}

function NoSandbox({ agentId }: { agentId: string }): ReactNode {
  const action = <LinkButton href={`/agents/${agentId}?tab=files&file=switchboard.json`}>Open its files</LinkButton>;
  return (
    <EmptyState icon={Box} title="This service has no sandbox" action={action}>
      A sandbox gives the agent lasting files, a shell and git, and gives you a terminal beside it. To turn it on, add{" "}
      <Code>{'"sandbox": {"lasting": true}'}</Code> to switchboard.json.
    </EmptyState>
  );
}
