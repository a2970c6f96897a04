import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code-block";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { formatCount } from "@/components/ui/format";
import { Select } from "@/components/ui/select";
import type { EndpointFilter } from "@/lib/agents/connections/spec-schema";
import { passesFilter } from "@/lib/runtime/connections/documents/filter";
import { secretNameOf } from "@/lib/runtime/connections/documents/names";
import type { NewConnection } from "@/lib/runtime/connections/documents/schema";
import { AuthFields, authFrom } from "./auth-fields";
import { AddressField, NameField } from "./fields";
import { Notes } from "./notes";
import { OperationChoice } from "./operation-choice";
import type { WayProps } from "./queries";

const FOLLOWING = [
  { value: "notify", label: "Check daily, and tell me" },
  { value: "auto", label: "Check daily, and sync" },
  { value: "", label: "Only when I ask" },
];

interface ImportFormProps extends WayProps {
  given: NewConnection;
  preview: Schemas["DocumentPreview"];
  onBack: () => void;
}

export function ImportForm({ agentId, given, preview, onAdded, onBack, children }: ImportFormProps): ReactNode {
  const [name, setName] = useState(preview.name);
  const [filter, setFilter] = useState<EndpointFilter>({});
  const count = preview.operations.filter((operation) => passesFilter(operation, filter)).length;
  // A document's secrets are named after the connection.
  const renamed = (secret: string): string => secret.replace(secretNameOf(preview.name), secretNameOf(name));
  const secrets = given.auth ? preview.secrets : preview.secrets.map(renamed);

  async function save(field: FieldReader): Promise<void> {
    const following = field("following");
    const body = {
      ...given,
      name,
      base_url: field("base_url").trim(),
      auth: given.auth ?? authFrom(field, name),
      filter: Object.values(filter).some(Boolean) ? filter : undefined,
      sync: following ? ({ auto: following === "auto", frequency: "daily", notify_drift: true } as const) : undefined,
    };
    await dataOf(api.POST("/agents/{id}/connections", { params: { path: { id: agentId } }, body }));
    await onAdded(name);
  }

  return (
    <Form
      submitLabel={`Import ${formatCount(count, "operation")}`}
      align="end"
      onSubmit={save}
      actions={<Button onClick={onBack}>Back</Button>}
    >
      <div className="rounded-lg border bg-sunken px-3 py-2">
        <p className="flex items-center gap-2 font-medium">
          <span className="truncate">{preview.title || given.file_name || given.url}</span>
          <Badge>{preview.format === "openapi" ? "OpenAPI" : "GraphQL"}</Badge>
        </p>
        {secrets.length > 0 && (
          <p className="text-xs leading-5 text-muted">
            Its calls send <Code>{secrets.join(", ")}</Code> to the base URL. You set secrets on the next page.
          </p>
        )}
      </div>
      <div className="grid gap-4 sm:grid-flow-col sm:grid-cols-[1fr_2fr]">
        <NameField hint={undefined} value={name} onChange={({ target }) => setName(target.value)} />
        <AddressField label="Base URL" name="base_url" defaultValue={preview.base_url ?? ""} placeholder="https://…" />
        {given.url && (
          <Field label="When it changes">
            <Select name="following" options={FOLLOWING} />
          </Field>
        )}
      </div>
      {!preview.auth_type && <AuthFields connection={name} />}
      <OperationChoice operations={preview.operations} filter={filter} onChange={setFilter} />
      <Notes notes={preview.notes} />
      {children}
    </Form>
  );
}
