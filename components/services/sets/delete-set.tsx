import type { ReactNode } from "react";
import { api } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { ConfirmButton } from "@/components/ui/confirm";
import { useReloadServices } from "../queries";
import { EDGE, PREVIEW, RELEASE, RELEASE_PREVIOUS, type Service } from "../service";

export function DeleteSet({ service, name }: { service: Service; name: string }): ReactNode {
  const reload = useReloadServices();
  const isKept = name === EDGE || name === RELEASE || (name === PREVIEW && service.policies.includes("production"));

  async function remove(): Promise<void> {
    await api.DELETE("/services/{id}/version-sets/{name}", { params: { path: { id: service.id, name } } });
    await reload();
  }

  if (!useCan("service.write") || isKept) return null;
  const loss =
    name === RELEASE_PREVIOUS
      ? "There will be nothing to roll back to until the next promotion."
      : "Clients that ask for it get 404.";
  return (
    <ConfirmButton
      label="Delete"
      title={`Delete “${name}”?`}
      consequence={`${loss} The versions that it pins stay, and the history keeps what it held.`}
      onConfirm={remove}
    />
  );
}
