import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { api } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { ConfirmButton } from "@/components/ui/confirm";
import { formatCount } from "@/components/ui/format";
import type { Connection } from "../queries";

export function RemoveConnection({ connection }: { connection: Connection }): ReactNode {
  const router = useRouter();
  const queryClient = useQueryClient();
  const { agent_id: id, agent_name, version, name, spec_path, files, package: packageName } = connection;
  // A server that the manifest lists has no files of its own to delete.
  if (!useCan("agent.write") || !spec_path.startsWith("connections/")) return null;

  async function remove(): Promise<void> {
    // Its own files go first: a spec.json that outlived its package would be left without access rules.
    if (files.length > 0) {
      const deletions = files.map((path) => ({ path, content: null }));
      const body = { files: deletions, base_version: version, summary: `Removed the connection ${name}` };
      await api.POST("/agents/{id}/versions", { params: { path: { id } }, body });
    }
    if (packageName) {
      await api.DELETE("/agents/{id}/packages/{package}", { params: { path: { id, package: packageName } } });
    }
    queryClient.removeQueries({ queryKey: ["connections", "all"] });
    router.push("/connections");
  }

  const losses = [packageName && `the package ${packageName}`, files.length > 0 && formatCount(files.length, "file")];
  return (
    <ConfirmButton
      label="Remove"
      title={`Remove ${name}?`}
      consequence={`${agent_name} loses ${losses.filter(Boolean).join(" and ")}. Its earlier versions keep the connection, and the workspace keeps its secrets.`}
      onConfirm={remove}
    />
  );
}
