import { useMutation } from "@tanstack/react-query";
import { Play } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm";
import { useReloadServices } from "../queries";
import type { Service } from "../service";

/** Pauses a service, after asking, or resumes it. */
export function PauseButton({ service: { id, name, is_active } }: { service: Service }): ReactNode {
  const reload = useReloadServices();
  async function toggle(): Promise<void> {
    await api.PATCH("/services/{id}", { params: { path: { id } }, body: { is_active: !is_active } });
    await reload();
  }
  const resume = useMutation({ mutationFn: toggle, onError: ({ message }) => toast.error(message) });

  if (!useCan("service.write")) return null;
  if (!is_active) {
    return (
      <Button size="sm" icon={Play} busy={resume.isPending} onClick={() => resume.mutate()}>
        Resume
      </Button>
    );
  }
  return (
    <ConfirmButton
      label="Pause"
      title={`Pause “${name}”?`}
      consequence="Its clients get 409 from their next turn, in running conversations too, until you resume it."
      onConfirm={toggle}
    />
  );
}
