import { useMutation } from "@tanstack/react-query";
import { Pin } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { api, dataOf } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code-block";
import { Findings } from "../findings";
import { useReloadServices } from "../queries";
import { RELEASE, setNamed, type Finding, type Service, type VersionSet } from "../service";
import { PauseButton } from "../settings/pause-button";
import { summaryOf } from "./aspects";

/** What needs attention, above the sets. */
export function Notices({ service }: { service: Service }): ReactNode {
  const release = setNamed(service, RELEASE);
  const isSaidAbove = ({ version_set, rule }: Finding) => version_set === RELEASE && rule.startsWith("unpinned");
  return (
    <div className="space-y-3 empty:hidden">
      {!service.is_active && (
        <Banner tone="warning" title="This service is paused" action={<PauseButton service={service} />}>
          Clients are refused. The playground still works.
        </Banner>
      )}
      {release && release.unpinned.length > 0 && <LiveEdits service={service} release={release} />}
      <Findings label="Health" findings={service.health.issues.filter((issue) => !isSaidAbove(issue))} />
    </div>
  );
}

function LiveEdits({ service, release }: { service: Service; release: VersionSet }): ReactNode {
  const reload = useReloadServices();
  const params = { path: { id: service.id, name: RELEASE } };
  const body = { copy_from: RELEASE, pin_latest: true };
  const pin = useMutation({
    mutationFn: () => dataOf(api.PUT("/services/{id}/version-sets/{name}", { params, body })),
    onSuccess: ({ after }) => toast.success(`release is pinned to ${summaryOf(after)}.`),
    onError: ({ message }) => toast.error(message),
    onSettled: reload,
  });
  const action = useCan("service.promote") && (
    <Button icon={Pin} busy={pin.isPending} onClick={() => pin.mutate()}>
      Pin release
    </Button>
  );

  return (
    <Banner tone="warning" title="Edits are live" action={action}>
      <Code>release</Code> follows the latest {new Intl.ListFormat("en-GB").format(release.unpinned)}, so a save reaches
      your users at once. Pin it to what it serves now, and changes wait on <Code>edge</Code> until you promote them.
    </Banner>
  );
}
