import { useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api, type Schemas } from "@/components/api/client";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input, SecretInput } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { CertificateField } from "../certificate-field";

type Account = Schemas["EmailAccount"];
type Security = Account["security"];

export const SECURITY: Record<Security, { label: string; usualPort: number }> = {
  starttls: { label: "STARTTLS", usualPort: 587 },
  tls: { label: "TLS", usualPort: 465 },
  none: { label: "No encryption", usualPort: 25 },
};
const SECURITY_CHOICES = Object.entries(SECURITY).map(([value, { label }]) => ({ value: value as Security, label }));

export function ServerDialog({ account, onClose }: { account?: Account; onClose: () => void }): ReactNode {
  const queryClient = useQueryClient();
  const [security, setSecurity] = useState<Security>(account?.security ?? "starttls");
  const { usualPort } = SECURITY[security];

  async function save(field: FieldReader): Promise<void> {
    const body = {
      host: field("host"),
      port: Number(field("port")) || usualPort,
      security,
      username: field("username"),
      password: field("password") || undefined,
      ca_certificate: field("ca").trim() || undefined,
      from_address: field("from_address"),
      from_name: field("from_name"),
    };
    await api.PUT("/email/account", { body });
    await queryClient.invalidateQueries({ queryKey: ["email"] });
    toast.success("The mail server is connected.");
    onClose();
  }

  return (
    <Dialog
      size="md"
      title={account ? "Change the mail server" : "Connect a mail server"}
      description="Your provider lists these under SMTP. The test signs in, and sends nothing."
      onClose={onClose}
    >
      <Form submitLabel="Test and save" align="end" onSubmit={save}>
        <div className="grid gap-4 sm:grid-cols-[1fr_9rem_5.5rem]">
          <Field label="Host">
            <Input
              name="host"
              defaultValue={account?.host}
              placeholder="smtp.example.com"
              spellCheck={false}
              required
            />
          </Field>
          <Field label="Security">
            <Select options={SECURITY_CHOICES} value={security} onChange={setSecurity} />
          </Field>
          <Field label="Port">
            <Input
              name="port"
              type="number"
              min={1}
              max={65535}
              defaultValue={account?.port}
              placeholder={String(usualPort)}
            />
          </Field>
        </div>
        <div className="grid gap-4 sm:grid-cols-2">
          <Field label="Username">
            <Input name="username" defaultValue={account?.username} spellCheck={false} autoComplete="off" />
          </Field>
          <Field label="Password" hint={account?.username ? "Leave it empty to keep it." : undefined}>
            <SecretInput name="password" />
          </Field>
          <Field label="Sender's name">
            <Input name="from_name" defaultValue={account?.from_name} placeholder="Support" maxLength={200} />
          </Field>
          <Field label="Sender's address">
            <Input
              name="from_address"
              type="email"
              defaultValue={account?.from_address}
              placeholder="support@example.com"
              required
            />
          </Field>
        </div>
        {security !== "none" && <CertificateField stored={account?.ca_certificate} />}
      </Form>
    </Dialog>
  );
}
