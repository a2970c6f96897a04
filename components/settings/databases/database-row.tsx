import { useMutation, useQueryClient } from "@tanstack/react-query";
import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { api, type Schemas } from "@/components/api/client";
import { HealthBadge } from "@/components/connections/health";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm";
import { RelativeTime } from "@/components/ui/relative-time";
import { DatabaseDialog } from "./database-dialog";

const TLS_LABELS = { verify: "TLS", require: "TLS, unchecked", off: "No TLS" };

export function DatabaseRow({ database }: { database: Schemas["Database"] }): ReactNode {
  const { name, url, tls, allow_writes, last_probe } = database;
  const queryClient = useQueryClient();
  const canManage = useCan("secret.manage");
  const [isChanging, setChanging] = useState(false);

  const named = { params: { path: { name } } };
  const reload = (): Promise<void> => queryClient.invalidateQueries({ queryKey: ["databases"] });
  const probe = useMutation({ mutationFn: () => api.POST("/databases/{name}/probe", named).then(reload) });
  const hasFailed = probe.isError || last_probe.status !== "healthy";

  return (
    <li aria-label={name} className="flex flex-wrap items-start gap-x-4 gap-y-2 px-4 py-3">
      <div className="flex min-w-0 flex-1 basis-72 flex-col gap-1">
        <div className="flex flex-wrap items-center gap-2">
          <span className="font-medium">{name}</span>
          <HealthBadge status={last_probe.status} />
          <Badge tone={allow_writes ? "warning" : "neutral"}>{allow_writes ? "Reads and writes" : "Read-only"}</Badge>
          <Badge>{TLS_LABELS[tls]}</Badge>
        </div>
        <code className="text-xs wrap-anywhere text-muted">{url}</code>
        <p role="status" className="text-xs wrap-anywhere text-faint">
          <span className={clsx(hasFailed && "text-danger")}>{probe.error?.message ?? last_probe.message}</span> Probed{" "}
          <RelativeTime time={last_probe.probed_at} />.
        </p>
      </div>
      <div className="flex gap-2">
        {canManage && (
          <>
            <ConfirmButton
              label="Disconnect"
              title={`Disconnect “${name}”?`}
              consequence="Its password is deleted here, and every saved query that names it fails until it is connected again. The database itself is not touched."
              onConfirm={() => api.DELETE("/databases/{name}", named).then(reload)}
            />
            <Button size="sm" onClick={() => setChanging(true)}>
              Change
            </Button>
          </>
        )}
        <Button size="sm" busy={probe.isPending} onClick={() => probe.mutate()}>
          Probe
        </Button>
      </div>
      {isChanging && <DatabaseDialog database={database} onClose={() => setChanging(false)} />}
    </li>
  );
}
