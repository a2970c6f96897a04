import { useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input, SecretInput } from "@/components/ui/input";
import { Select, type Option } from "@/components/ui/select";
import { CertificateField } from "../certificate-field";

type Database = Schemas["Database"];
type TlsChoice = Database["tls"] | "";

const TLS_CHOICES: Option<TlsChoice>[] = [
  { value: "", label: "Automatic" },
  { value: "verify", label: "Encrypt, and check the certificate" },
  { value: "require", label: "Encrypt only" },
  { value: "off", label: "Off" },
];

interface DatabaseDialogProps {
  /** Absent for a new one. */
  database?: Database;
  takenNames?: string[];
  onClose: () => void;
}

export function DatabaseDialog({ database, takenNames = [], onClose }: DatabaseDialogProps): ReactNode {
  const queryClient = useQueryClient();
  const [tls, setTls] = useState<TlsChoice>(database?.tls ?? "");

  async function save(field: FieldReader): Promise<void> {
    const name = database?.name ?? field("name").trim();
    if (takenNames.includes(name)) throw new Error(`There is already a database “${name}”. Choose another name.`);
    const body = {
      url: field("url"),
      password: field("password") || undefined,
      tls: tls || undefined,
      ca_certificate: field("ca").trim() || undefined,
      allow_writes: Boolean(field("allow_writes")),
    };
    const saved = await dataOf(api.PUT("/databases/{name}", { params: { path: { name } }, body }));
    await queryClient.invalidateQueries({ queryKey: ["databases"] });
    toast.success(saved.last_probe.message);
    onClose();
  }

  return (
    <Dialog
      size="md"
      title={database ? `Change “${database.name}”` : "Connect a database"}
      description="Postgres or MySQL. Give it a user that can reach only what your agents need."
      onClose={onClose}
    >
      <Form submitLabel="Test and save" align="end" onSubmit={save}>
        {!database && (
          <Field label="Name" hint="Saved queries name it as their connection.">
            <Input name="name" placeholder="shop" maxLength={64} spellCheck={false} autoComplete="off" required />
          </Field>
        )}
        <Field label="URL" hint="A private host, such as localhost, must be listed in SWITCHBOARD_ALLOW_HOSTS.">
          <Input
            name="url"
            defaultValue={database?.url}
            placeholder="postgres://agent@db.example.com:5432/shop"
            spellCheck={false}
            autoComplete="off"
            required
          />
        </Field>
        <div className="grid gap-4 sm:grid-cols-2">
          <Field label="Password" hint={database ? "Leave it empty to keep it." : "Unless it is in the URL."}>
            <SecretInput name="password" />
          </Field>
          <Field label="TLS" hint={tls ? undefined : "As the URL says, or else on for a public host."}>
            <Select options={TLS_CHOICES} value={tls} onChange={setTls} />
          </Field>
        </div>
        {tls === "verify" && <CertificateField stored={database?.ca_certificate} />}
        <Checkbox name="allow_writes" label="Allow queries that write" defaultChecked={database?.allow_writes} />
      </Form>
    </Dialog>
  );
}
