import { useQuery } from "@tanstack/react-query";
import { KeyRound, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { SecretFields } from "@/components/settings/secrets/secret-fields";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code-block";
import { ConfirmButton } from "@/components/ui/confirm";
import { Dialog } from "@/components/ui/dialog";
import { Form, type FieldReader } from "@/components/ui/form";
import { RelativeTime } from "@/components/ui/relative-time";
import { Loaded } from "@/components/ui/states";
import { sandboxKey, useReloadSandbox } from "./queries";

const PATH = "/configs/{id}/workspace/secrets/{name}";
const RESTARTS = "A running sandbox starts anew, which ends its commands and terminals.";

export function SecretsCard({ serviceId: id }: { serviceId: string }): ReactNode {
  const canManage = useCan("secret.manage");
  const reload = useReloadSandbox(id);
  const [editing, setEditing] = useState<{ name?: string } | null>(null);
  const query = useQuery({
    queryKey: sandboxKey(id, "secrets"),
    queryFn: () => dataOf(api.GET("/configs/{id}/workspace/secrets", { params: { path: { id } } })),
  });

  async function save(field: FieldReader): Promise<void> {
    const name = editing?.name ?? field("name").trim();
    await api.PUT(PATH, { params: { path: { id, name } }, body: { value: field("value") } });
    await reload();
    setEditing(null);
  }

  const add = canManage && (
    <Button size="sm" icon={Plus} onClick={() => setEditing({})}>
      Add a secret
    </Button>
  );
  return (
    <Card
      title="Secrets"
      description="Its environment variables. Whoever opens its terminal can read them."
      actions={add}
      flush
    >
      <Loaded query={query}>
        {({ data: secrets }) => (
          <ul className="divide-y">
            {secrets.length === 0 && (
              <li className="px-4 py-3 text-muted">
                None yet. For git to push, add <Code>GIT_TOKEN</Code>.
              </li>
            )}
            {secrets.map(({ name, updated_at }) => (
              <li key={name} className="flex min-h-10 items-center gap-2 px-4">
                <KeyRound className="size-3.5 shrink-0 text-faint" />
                <span className="flex-1 truncate font-mono text-xs">{name}</span>
                <span className="text-faint">
                  <RelativeTime time={updated_at} />
                </span>
                {canManage && (
                  <>
                    <Button size="sm" variant="ghost" onClick={() => setEditing({ name })}>
                      Replace
                    </Button>
                    <ConfirmButton
                      label="Delete"
                      title={`Delete ${name}?`}
                      consequence={RESTARTS}
                      onConfirm={() => api.DELETE(PATH, { params: { path: { id, name } } }).then(reload)}
                    />
                  </>
                )}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      {editing && (
        <Dialog
          title={editing.name ? `Set ${editing.name}` : "New secret"}
          description={RESTARTS}
          onClose={() => setEditing(null)}
        >
          <Form submitLabel="Save secret" align="end" onSubmit={save}>
            <SecretFields asksName={!editing.name} example="GIT_TOKEN" />
          </Form>
        </Dialog>
      )}
    </Card>
  );
}
