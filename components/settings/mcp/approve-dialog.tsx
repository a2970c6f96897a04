"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { api, type Schemas } from "@/components/api/client";
import { useSandboxDriver } from "@/components/sandbox/driver-card";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Textarea } from "@/components/ui/input";
import { Segmented } from "@/components/ui/segmented";
import { CommandLine } from "./command-line";

const PLACES = [
  { value: "sandbox", label: "In a sandbox" },
  { value: "host", label: "On the host" },
] as const;

const linesOf = (text: string) => text.split("\n").flatMap((line) => line.trim() || []);

export function ApproveDialog({
  command,
  onClose,
}: {
  command: Schemas["McpCommand"];
  onClose: () => void;
}): ReactNode {
  const queryClient = useQueryClient();
  const wasOnHost = command.status === "approved" && !command.sandbox;
  const [place, setPlace] = useState<"sandbox" | "host">(wasOnHost ? "host" : "sandbox");
  const [folders, setFolders] = useState(command.sandbox?.paths.join("\n") ?? "");
  // Never filled in for the admin, since a workspace wrote the command.
  const namedPath = linesOf(folders).length === 0 && command.args.find((word) => word.startsWith("/"));
  const driver = useSandboxDriver().data?.driver;

  async function approve(field: FieldReader): Promise<void> {
    const sandbox = place === "host" ? null : { hosts: linesOf(field("hosts")), paths: linesOf(folders) };
    await api.POST("/admin/mcp-commands/{id}/approve", { params: { path: { id: command.id } }, body: { sandbox } });
    await queryClient.invalidateQueries({ queryKey: ["mcp-commands"] });
    onClose();
  }

  return (
    <Dialog
      size="md"
      title="Approve this command?"
      description={`Any agent of “${command.asked_by.workspace}” can then run exactly this. A change to it needs a new approval.`}
      onClose={onClose}
    >
      <Form submitLabel="Approve" align="end" onSubmit={approve} actions={<Button onClick={onClose}>Cancel</Button>}>
        <CommandLine command={command} />
        <Segmented label="Where it runs" options={PLACES} value={place} onChange={setPlace} />
        {place === "host" && (
          <Banner tone="warning" title="It will have all the rights of this server's user">
            It can read the data directory, with the keys to every workspace, and reach any address on your network.
          </Banner>
        )}
        {place === "sandbox" && driver === "emulated" && (
          <Banner tone="warning">
            This server has only the emulated sandbox, which runs no program. Install bubblewrap.
          </Banner>
        )}
        {place === "sandbox" && (
          <div className="grid gap-4 sm:grid-cols-2">
            <Field label="Hosts it can reach" hint="One on each line. npx and uvx need their registry.">
              <Textarea
                name="hosts"
                rows={3}
                placeholder="api.example.com"
                defaultValue={command.sandbox?.hosts.join("\n")}
              />
            </Field>
            <Field label="Folders it can read" hint="One on each line, such as where it is installed.">
              <Textarea
                rows={3}
                placeholder="/opt/mcp-server"
                value={folders}
                onChange={({ target }) => setFolders(target.value)}
              />
            </Field>
          </div>
        )}
        {place === "sandbox" && namedPath && (
          <Banner tone="warning">
            Its command names <Code>{namedPath}</Code>. Outside the system&apos;s folders, it sees only those that you
            list.
          </Banner>
        )}
      </Form>
    </Dialog>
  );
}
