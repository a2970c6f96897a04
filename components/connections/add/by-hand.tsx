import { useState, type ReactNode } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Code } from "@/components/ui/code-block";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Textarea } from "@/components/ui/input";
import { AuthFields, authFrom } from "./auth-fields";
import { AddressField, NameField } from "./fields";
import { saveConnection, type WayProps } from "./queries";

const FIELD_EXAMPLE = "- `name` (data, string, required)";
const EXAMPLE = `### GET /deals/{id}: Get one deal

### POST /deals: Create a deal
${FIELD_EXAMPLE}
- \`amount\` (data, number): In euros`;

const HINT = (
  <>
    The model reads this as surface.md. A line for each endpoint will do, but the tester and builtin know a field only
    from a line under a ### heading, such as <Code>{FIELD_EXAMPLE}</Code>
  </>
);

export function ByHand({ agentId, onAdded, children }: WayProps): ReactNode {
  const [name, setName] = useState("");

  async function save(field: FieldReader): Promise<void> {
    await saveConnection(agentId, name, {
      "spec.json": { baseUrl: field("base_url").trim(), auth: authFrom(field, name) },
      "access.json": { unlisted: { reads: false, writes: field("confirm") !== "" } },
      "surface.md": field("endpoints").trim(),
    });
    await onAdded(name);
  }

  return (
    <Form submitLabel="Add connection" align="end" onSubmit={save}>
      <div className="grid gap-4 sm:grid-cols-2">
        <NameField value={name} onChange={({ target }) => setName(target.value)} />
        <AddressField label="Base URL" name="base_url" placeholder="https://api.example.com/v1" />
      </div>
      <AuthFields connection={name} />
      <Field label="Endpoints" hint={HINT}>
        <Textarea name="endpoints" rows={6} placeholder={EXAMPLE} className="font-mono text-xs leading-5" required />
      </Field>
      <Checkbox name="confirm" label="Ask the user before any call that writes" defaultChecked />
      {children}
    </Form>
  );
}
