import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { api } from "@/components/api/client";
import { curlCommand } from "@/components/api/curl";
import { useCan } from "@/components/shell/session";
import { Card } from "@/components/ui/card";
import { CodeBlock } from "@/components/ui/code-block";
import { ConfirmButton } from "@/components/ui/confirm";
import { CopyButton } from "@/components/ui/copy-button";
import { formatCount } from "@/components/ui/format";
import { PageBody } from "@/components/ui/page";
import { RELEASE, type Service } from "../service";
import { PauseButton } from "./pause-button";
import { SettingsForm } from "./settings-form";

export function SettingsTab({ service }: { service: Service }): ReactNode {
  const canWrite = useCan("service.write");
  const json = { message: "Hello", version_set: RELEASE };
  return (
    <PageBody width="narrow">
      <Card title="General">
        <fieldset disabled={!canWrite} className="min-w-0">
          <SettingsForm service={service} />
        </fieldset>
      </Card>
      <Card title="Call it" actions={<CopyButton text={service.id} label="Copy its id" showLabel />}>
        <CodeBlock code={curlCommand(location.origin, { method: "POST", path: `/chat/${service.id}`, json })} />
      </Card>
      {canWrite && (
        <Card flush title="Stop serving">
          <Row action={<PauseButton service={service} />}>
            {service.is_active ? "A pause refuses" : "It is paused, and refuses"} production turns. The playground still
            works.
          </Row>
          <Row action={<DeleteService service={service} />}>Deleting it leaves its agent and its conversations.</Row>
        </Card>
      )}
    </PageBody>
  );
}

function Row({ action, children }: { action: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="flex items-center justify-between gap-3 border-b px-4 py-2.5 last:border-b-0">
      <p className="text-muted">{children}</p>
      {action}
    </div>
  );
}

function DeleteService({ service }: { service: Service }): ReactNode {
  const router = useRouter();
  const queryClient = useQueryClient();

  async function remove(): Promise<void> {
    await api.DELETE("/services/{id}", { params: { path: { id: service.id } } });
    queryClient.removeQueries({ queryKey: ["agents"], type: "inactive" });
    router.replace("/services");
  }

  return (
    <ConfirmButton
      label="Delete"
      title={`Delete “${service.name}”?`}
      consequence={`Its ${formatCount(service.version_sets.length, "version set")} and its history go with it, and clients that call it get 404. This cannot be undone.`}
      onConfirm={remove}
    />
  );
}
