import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import type { Schemas } from "@/components/api/client";
import { reloadModels } from "@/components/models/use-models";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input, SecretInput } from "@/components/ui/input";
import { checkModel, chooseDefaultModel, storeSecret } from "./provider-actions";

interface ConnectDialogProps {
  status: Schemas["ProviderStatus"];
  model: string;
  suggestAsDefault: boolean;
  onClose: () => void;
}

export function ConnectDialog({ status, model, suggestAsDefault, onClose }: ConnectDialogProps): ReactNode {
  const queryClient = useQueryClient();
  const needsUrl = status.url_secret_name !== null;

  async function connect(field: FieldReader): Promise<void> {
    const choice = { provider: status.provider, model: field("model").trim() };
    const secrets = { [status.secret_name]: field("key").trim() };
    if (status.url_secret_name) secrets[status.url_secret_name] = field("url");
    // Tested first, since a saved key at once answers for every agent that names no model.
    const check = await checkModel(choice, secrets);
    if (!check.ok) throw new Error(`The test failed, so nothing was saved. ${check.message}`);

    for (const [name, value] of Object.entries(secrets)) await storeSecret(name, value);
    if (field("as_default")) await chooseDefaultModel(choice);
    await reloadModels(queryClient);
    toast.success(check.message);
    onClose();
  }

  return (
    <Dialog title={`Connect ${status.label}`} description="One tiny call tests the connection." onClose={onClose}>
      <Form submitLabel="Test and save" align="end" onSubmit={connect}>
        {needsUrl && (
          <Field label="Base URL" hint="A private host, such as localhost, must be listed in SWITCHBOARD_ALLOW_HOSTS.">
            <Input name="url" type="url" placeholder="http://localhost:11434/v1" required />
          </Field>
        )}
        <Field label="API key" hint={needsUrl ? "Leave it empty if the server needs none." : undefined}>
          <SecretInput name="key" required={!needsUrl} />
        </Field>
        <Field label="Model">
          <Input name="model" defaultValue={model} spellCheck={false} required />
        </Field>
        <Checkbox name="as_default" label="Make it the default model" defaultChecked={suggestAsDefault} />
      </Form>
    </Dialog>
  );
}
