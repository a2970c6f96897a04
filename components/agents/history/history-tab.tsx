import { ArrowRight, FolderOpen } from "lucide-react";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { LinkButton } from "@/components/ui/button";
import { Toolbar } from "@/components/ui/page";
import { useHotkeys } from "@/components/ui/use-hotkeys";
import { useUrlState } from "@/components/ui/use-url-state";
import { AgentDiff } from "../agent-diff";
import { agentUrl } from "../links";
import { VersionSelect } from "../version-select";
import { RestoreButton } from "./restore-button";
import { VersionList } from "./version-list";

export function HistoryTab({ agent, oldVersion }: { agent: Schemas["Agent"]; oldVersion?: number }): ReactNode {
  const latest = agent.latest_version;
  const [range, change] = useUrlState({ from: "", to: "" });
  const within = (text: string, lowest: number): number | undefined => {
    const version = Number.parseInt(text);
    return version >= lowest && version <= latest ? version : undefined;
  };
  const to = within(range.to, 1) ?? oldVersion ?? latest;
  const from = within(range.from, 0) ?? to - 1;

  const choose = (version: number): void => change({ from: "", to: String(version) });
  useHotkeys({ j: () => choose(Math.max(1, to - 1)), k: () => choose(Math.min(latest, to + 1)) });

  return (
    <div className="flex min-h-0 flex-1 max-md:flex-col">
      <div className="shrink-0 overflow-y-auto bg-sunken max-md:max-h-48 max-md:border-b md:w-80 md:border-r">
        <VersionList agentId={agent.id} chosen={to} onChoose={choose} />
      </div>
      <div className="flex min-h-0 min-w-0 flex-1 flex-col">
        <Toolbar>
          <VersionSelect
            label="Compare from"
            latest={latest}
            value={from}
            withNothing
            onChange={(next) => change({ from: String(next) })}
          />
          <ArrowRight className="size-3.5 text-faint" />
          <VersionSelect
            label="Compare to"
            latest={latest}
            value={to}
            onChange={(next) => change({ from: String(from), to: String(next) })}
          />
          <LinkButton
            href={agentUrl({ ...agent, version: to }, { tab: "files" })}
            variant="ghost"
            icon={FolderOpen}
            className="ml-auto"
          >
            Browse files
          </LinkButton>
          {to < latest && <RestoreButton agent={agent} version={to} />}
        </Toolbar>
        <div className="min-h-0 flex-1 overflow-y-auto p-4">
          <AgentDiff agentId={agent.id} from={from} to={to} />
        </div>
      </div>
    </div>
  );
}
