import { useMutation } from "@tanstack/react-query";
import { Redo2, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { api, dataOf } from "@/components/api/client";
import { Button } from "@/components/ui/button";
import { Tooltip } from "@/components/ui/tooltip";
import { useReloadServices } from "./queries";
import { RELEASE, RELEASE_PREVIOUS, setNamed, type Service, type VersionSet } from "./service";
import { summaryOf } from "./sets/aspects";

/** Acts at once, since it is for emergencies and a second click undoes it. Absent while it would change nothing. */
export function RollbackButton({ service }: { service: Service }): ReactNode {
  const reload = useReloadServices();
  const rollBack = useMutation({
    mutationFn: ({ fingerprint }: VersionSet) =>
      dataOf(
        api.POST("/services/{id}/rollback", { params: { path: { id: service.id } }, body: { expect: fingerprint } }),
      ),
    onSuccess: ({ after }) => toast.success(`release now serves ${summaryOf(after)}.`),
    onError: ({ message }) => toast.error(message),
    onSettled: reload,
  });

  const release = setNamed(service, RELEASE);
  const previous = setNamed(service, RELEASE_PREVIOUS);
  if (!release || !previous || previous.fingerprint === release.fingerprint) return null;
  const isForward = previous.serving_version > release.serving_version;

  return (
    <Tooltip content={`Swaps release with release-previous at once: ${summaryOf(previous)}.`}>
      <Button
        icon={isForward ? Redo2 : Undo2}
        busy={rollBack.isPending}
        // The second half of a double click would swap them back.
        onClick={({ detail }) => detail < 2 && rollBack.mutate(previous)}
      >
        {isForward ? "Roll forward" : "Roll back"}
        {previous.serving_version !== release.serving_version && ` to version ${previous.serving_version}`}
      </Button>
    </Tooltip>
  );
}
