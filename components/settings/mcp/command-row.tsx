"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { api, type Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm";
import { RelativeTime } from "@/components/ui/relative-time";
import { ApproveDialog } from "./approve-dialog";
import { CommandLine } from "./command-line";

type Command = Schemas["McpCommand"];

export function CommandRow({ command }: { command: Command }): ReactNode {
  const queryClient = useQueryClient();
  const [isApproving, setApproving] = useState(false);
  const { status, asked_by: asker } = command;
  const verb = status === "approved" ? "Revoke" : "Refuse";

  async function refuse(): Promise<void> {
    await api.POST("/admin/mcp-commands/{id}/refuse", { params: { path: { id: command.id } } });
    await queryClient.invalidateQueries({ queryKey: ["mcp-commands"] });
  }

  return (
    <li className="flex flex-col gap-2 px-4 py-3">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <span className="font-medium wrap-anywhere">{asker.connection}</span>
        <Standing command={command} />
        <span className="min-w-0 flex-1 basis-32 truncate text-muted">
          {asker.agent}, in {asker.workspace}
        </span>
        <div className="ml-auto flex gap-2">
          {status !== "refused" && (
            <ConfirmButton
              label={verb}
              title={`${verb} the command of “${asker.connection}”?`}
              consequence={`It stops at once, and no agent of “${asker.workspace}” gets its tools. You can approve it later.`}
              onConfirm={refuse}
            />
          )}
          <Button size="sm" variant={status === "pending" ? "primary" : "ghost"} onClick={() => setApproving(true)}>
            {status === "approved" ? "Change" : "Review"}
          </Button>
        </div>
      </div>
      <CommandLine command={command} />
      <p className="text-xs wrap-anywhere text-faint">
        <Story command={command} />
      </p>
      {isApproving && <ApproveDialog command={command} onClose={() => setApproving(false)} />}
    </li>
  );
}

function Standing({ command: { status, sandbox } }: { command: Command }): ReactNode {
  if (status === "pending")
    return (
      <Badge dot tone="info">
        Waiting
      </Badge>
    );
  if (status === "refused") return <Badge dot>Refused</Badge>;
  return (
    <Badge dot tone={sandbox ? "success" : "warning"}>
      {sandbox ? "Runs in a sandbox" : "Runs on the host"}
    </Badge>
  );
}

function Story({ command }: { command: Command }): ReactNode {
  const { status, sandbox, decided_at, decided_by } = command;
  if (status === "pending" || !decided_at) {
    return (
      <>
        Asked <RelativeTime time={command.requested_at} />.
        {command.secrets_changed && " It was approved before, and one of its secrets has changed since."}
      </>
    );
  }
  const reach =
    sandbox && ` Reaches ${sandbox.hosts.join(", ") || "no host"}. Reads ${sandbox.paths.join(", ") || "no folder"}.`;
  return (
    <>
      {status === "approved" ? "Approved" : "Refused"} <RelativeTime time={decided_at} /> by {decided_by}.
      {status === "approved" && reach}
    </>
  );
}
