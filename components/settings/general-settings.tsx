"use client";

import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { api, API_ROOT } from "@/components/api/client";
import { useCan, useSession } from "@/components/shell/session";
import { Card } from "@/components/ui/card";
import { CodeBlock } from "@/components/ui/code-block";
import { Fact, Facts } from "@/components/ui/facts";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";

export function GeneralSettings(): ReactNode {
  const { user, workspace } = useSession();
  const canManage = useCan("workspace.manage");
  const queryClient = useQueryClient();

  async function rename(field: FieldReader): Promise<void> {
    await api.PATCH("/workspace", { body: { name: field("name") } });
    await queryClient.invalidateQueries({ queryKey: ["me"] });
    toast.success("The workspace is renamed.");
  }

  return (
    <>
      <Card title="Workspace">
        {canManage ? (
          <Form submitLabel="Save" onSubmit={rename}>
            <Field label="Name" hint="Prompts can use it as {tenant_name}." className="max-w-sm">
              <Input name="name" defaultValue={workspace.name} maxLength={200} required />
            </Field>
          </Form>
        ) : (
          <Facts>
            <Fact label="Name">{workspace.name}</Fact>
          </Facts>
        )}
      </Card>
      <Card title="For your code">
        <div className="grid gap-3 sm:grid-cols-2">
          <CodeBlock title="API address" code={location.origin + API_ROOT} />
          <CodeBlock title="Workspace id" code={workspace.id} />
        </div>
      </Card>
      <Card title="Your account">
        <Facts>
          <Fact label="Name">{user.name}</Fact>
          <Fact label="Email">{user.email}</Fact>
          <Fact label="Role here">
            <span className="capitalize">{workspace.role}</span>
          </Fact>
        </Facts>
      </Card>
    </>
  );
}
