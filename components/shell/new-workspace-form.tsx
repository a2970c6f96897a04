import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { openWorkspace } from "@/components/api/workspace";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";

async function createWorkspace(field: FieldReader): Promise<void> {
  const workspace = await dataOf(api.POST("/workspaces", { body: { name: field("name") } }));
  openWorkspace(workspace.id);
}

export function NewWorkspaceForm({ actions }: { actions?: ReactNode }): ReactNode {
  return (
    <Form submitLabel="Create workspace" align="end" onSubmit={createWorkspace} actions={actions}>
      <Field label="Name">
        <Input name="name" maxLength={200} required autoFocus />
      </Field>
    </Form>
  );
}
