import { useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { RoleField } from "../roles";
import { ShownOnce } from "../shown-once";

const DAY_MS = 24 * 3600 * 1000;
const LIFETIMES = [
  { value: "", label: "Never" },
  ...[7, 30, 90, 365].map((days) => ({ value: String(days), label: `In ${days} days` })),
];

function expiryAfter(days: string): string | null {
  return days ? new Date(Date.now() + Number(days) * DAY_MS).toISOString() : null;
}

export function NewKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const queryClient = useQueryClient();
  const [secret, setSecret] = useState<string>();

  async function create(field: FieldReader): Promise<void> {
    const body = {
      name: field("name"),
      role: field("role") as Schemas["Role"],
      expires_at: expiryAfter(field("days")),
    };
    const key = await dataOf(api.POST("/keys", { body }));
    setSecret(key.api_key);
    await queryClient.invalidateQueries({ queryKey: ["keys"] });
  }

  if (secret) {
    const description = "Only its hash is stored, so it cannot be shown again.";
    return (
      <ShownOnce
        title="Copy your key now"
        description={description}
        label="API key"
        secret={secret}
        onClose={onClose}
      />
    );
  }

  return (
    <Dialog
      title="New API key"
      description="A key acts in this workspace, with the role you give it."
      onClose={onClose}
    >
      <Form submitLabel="Create key" align="end" onSubmit={create}>
        <Field label="Name">
          <Input name="name" placeholder="What will use it" maxLength={200} required />
        </Field>
        <RoleField />
        <Field label="Expires">
          <Select name="days" options={LIFETIMES} />
        </Field>
      </Form>
    </Dialog>
  );
}
