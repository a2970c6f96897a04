import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { api } from "@/components/api/client";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { formatCount } from "@/components/ui/format";
import { Input } from "@/components/ui/input";
import type { Graph } from "../queries";
import { useDraft } from "./use-draft";

export function RenameGraph({ graph: { id, name } }: { graph: Graph }): ReactNode {
  const queryClient = useQueryClient();
  const [isOpen, setOpen] = useState(false);

  async function rename(field: FieldReader): Promise<void> {
    await api.PATCH("/graphs/{id}", { params: { path: { id } }, body: { name: field("name") } });
    await queryClient.invalidateQueries({ queryKey: ["graphs"] });
    setOpen(false);
  }

  return (
    <>
      <Button variant="ghost" size="sm" onClick={() => setOpen(true)}>
        Rename
      </Button>
      {isOpen && (
        <Dialog
          title="Rename the graph"
          description="Services that use it go on using it."
          onClose={() => setOpen(false)}
        >
          <Form submitLabel="Rename" align="end" onSubmit={rename}>
            <Field label="Name">
              <Input name="name" defaultValue={name} maxLength={200} required />
            </Field>
          </Form>
        </Dialog>
      )}
    </>
  );
}

export function DeleteGraph({ graph: { id, name, latest_version } }: { graph: Graph }): ReactNode {
  const router = useRouter();
  const queryClient = useQueryClient();
  const [, setDraft] = useDraft(id);

  async function remove(): Promise<void> {
    await api.DELETE("/graphs/{id}", { params: { path: { id } } });
    setDraft(undefined);
    queryClient.removeQueries({ queryKey: ["graphs"], type: "inactive" });
    router.replace("/graphs");
  }

  return (
    <ConfirmButton
      label="Delete"
      title={`Delete “${name}”?`}
      consequence={`This removes its ${formatCount(latest_version, "version")}, and cannot be undone. A graph that a service uses cannot be deleted.`}
      onConfirm={remove}
    />
  );
}
