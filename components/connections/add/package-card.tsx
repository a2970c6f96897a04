import { useQueryClient } from "@tanstack/react-query";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { fileUrl } from "@/components/agents/links";
import { api, type Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CodeBlock } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { reloadConnections } from "./queries";

type PackagedFile = Schemas["PackagedFile"];

interface PackageCardProps {
  agentId: string;
  version: number;
  used: Schemas["AgentPackages"]["packages"][number];
  files: PackagedFile[];
}

export function PackageCard({ agentId, version, used, files }: PackageCardProps): ReactNode {
  const router = useRouter();
  const queryClient = useQueryClient();
  const canWrite = useCan("agent.write");
  const [shown, setShown] = useState<PackagedFile>();
  const urlOf = (path: string): string => fileUrl({ id: agentId, version, latest_version: version }, path);

  async function override({ path, content }: PackagedFile): Promise<void> {
    const body = { files: [{ path, content }], base_version: version };
    await api.POST("/agents/{id}/versions", { params: { path: { id: agentId } }, body });
    await reloadConnections(queryClient);
    router.push(urlOf(path));
  }

  const text = shown && (
    <div role="group" aria-label="The file's text" tabIndex={0} className="max-h-[55vh] overflow-y-auto">
      <CodeBlock code={shown.content} />
    </div>
  );

  return (
    <Card flush title="Package" description={`${used.name}, revision ${used.revision}`}>
      <ul className="divide-y">
        {files.map((file) => (
          <li key={file.path} className="flex h-10 items-center gap-2 pr-3 pl-4">
            <span className="flex-1 truncate font-mono text-xs">{nameOf(file)}</span>
            {file.overridden && (
              <Link href={urlOf(file.path)} aria-label={`Your own ${nameOf(file)}`}>
                <Badge tone="accent">Overridden</Badge>
              </Link>
            )}
            <Button size="sm" variant="ghost" aria-label={`View ${nameOf(file)}`} onClick={() => setShown(file)}>
              View
            </Button>
          </li>
        ))}
      </ul>
      {shown && (
        <Dialog
          size="lg"
          title={`${nameOf(shown)} of ${used.name}`}
          description="As the package has it. A file of the agent's own at the same path counts in its place."
          onClose={() => setShown(undefined)}
        >
          {canWrite && !shown.overridden ? (
            <Form submitLabel="Edit my own copy" align="end" onSubmit={() => override(shown)}>
              {text}
            </Form>
          ) : (
            text
          )}
        </Dialog>
      )}
    </Card>
  );
}

function nameOf({ path }: PackagedFile): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
