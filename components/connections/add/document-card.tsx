import { useMutation, useQueryClient } from "@tanstack/react-query";
import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { LiveNotice } from "@/components/agents/live-notice";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCount } from "@/components/ui/format";
import { RelativeTime } from "@/components/ui/relative-time";
import { ChooseFile, documentOf } from "./document-file";
import { DriftList } from "./drift-list";
import { Notes } from "./notes";
import { reloadConnections } from "./queries";

interface DocumentCardProps {
  agentId: string;
  name: string;
  state: Schemas["SyncState"];
}

export function DocumentCard({ agentId, name, state }: DocumentCardProps): ReactNode {
  const queryClient = useQueryClient();
  const canWrite = useCan("agent.write");
  const run = useMutation({
    async mutationFn({ file, check }: { file?: File; check: boolean }) {
      const body = { ...(file && (await documentOf(file))), check };
      const params = { path: { id: agentId, name } };
      const report = await dataOf(api.POST("/agents/{id}/connections/{name}/sync", { params, body }));
      if (!check) toast.success(`Synced, as version ${report.version}`);
      return report;
    },
    onSettled: () => reloadConnections(queryClient),
  });

  const { source, last_check: last } = state;
  const drift = run.data?.drift ?? last?.drift ?? [];
  const isSaved = run.data ? !run.variables.check : last?.status === "synced";
  const isPending = drift.length > 0 && !isSaved;
  const error = run.error?.message ?? (run.data ? null : last?.error);
  const isBusyWith = (file: boolean): boolean => run.isPending && Boolean(run.variables.file) === file;

  return (
    <Card
      title="Document"
      actions={
        (run.data || last || error) && <Standing hasFailed={Boolean(error)} pending={isPending ? drift.length : 0} />
      }
    >
      <div className="space-y-3">
        <Facts>
          <Fact label="Source">
            {source ? <span className="font-mono text-xs">{source}</span> : "An uploaded file"}
          </Fact>
          {source && <Fact label="Read again">{scheduleOf(state.sync)}</Fact>}
          {source && <Fact label="Last checked">{last ? <RelativeTime time={last.checked_at} /> : "Not yet"}</Fact>}
        </Facts>
        {error && <Banner tone="danger">{error}</Banner>}
        {isSaved && drift.length > 0 && <p className="text-muted">The last sync brought these in:</p>}
        <DriftList drift={drift} />
        <Notes notes={run.data?.notes ?? []} />
        {canWrite && isPending && <LiveNotice agentId={agentId} />}
        {canWrite && (
          <div className="flex flex-wrap gap-2">
            {isPending && (
              <Button
                size="sm"
                variant="primary"
                disabled={run.isPending}
                onClick={() => run.mutate({ file: run.variables?.file, check: false })}
              >
                Sync
              </Button>
            )}
            {source && (
              <Button size="sm" icon={RefreshCw} busy={isBusyWith(false)} onClick={() => run.mutate({ check: true })}>
                Check now
              </Button>
            )}
            <ChooseFile size="sm" busy={isBusyWith(true)} onPick={(file) => run.mutate({ file, check: true })}>
              Compare with a file
            </ChooseFile>
          </div>
        )}
      </div>
    </Card>
  );
}

function Standing({ hasFailed, pending }: { hasFailed: boolean; pending: number }): ReactNode {
  if (hasFailed) return <Badge tone="danger">Not read</Badge>;
  return (
    <Badge dot tone={pending > 0 ? "warning" : "success"}>
      {pending > 0 ? formatCount(pending, "change") : "In step"}
    </Badge>
  );
}

function scheduleOf(sync: Schemas["SyncState"]["sync"]): string {
  if (!sync || sync.frequency === "manual" || !(sync.auto || sync.notify_drift)) return "When you ask";
  const when =
    sync.frequency === "on_push" ? "After each save" : sync.frequency.replace(/^./, (first) => first.toUpperCase());
  return `${when}, and changes are ${sync.auto ? "saved" : "reported"}`;
}
