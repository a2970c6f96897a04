import { useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { formatDate } from "@/components/ui/format";
import { Input } from "@/components/ui/input";
import type { IssuedInvitation } from "@/lib/access/members/schema";
import { RoleField } from "../roles";
import { ShownOnce } from "../shown-once";

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const queryClient = useQueryClient();
  const [issued, setIssued] = useState<IssuedInvitation>();

  async function invite(field: FieldReader): Promise<void> {
    const body = { email: field("email"), role: field("role") as Schemas["Role"] };
    setIssued(await dataOf(api.POST("/invitations", { body })));
    await queryClient.invalidateQueries({ queryKey: ["invitations"] });
  }

  if (issued) {
    return (
      <ShownOnce
        title={`Send this link to ${issued.email}`}
        description={`It works once, until ${formatDate(issued.expires_at)}, and cannot be shown again.`}
        label="Invitation link"
        secret={issued.url}
        onClose={onClose}
      />
    );
  }

  return (
    <Dialog
      title="Invite someone"
      description="You get a link to pass on. Switchboard sends no email."
      onClose={onClose}
    >
      <Form submitLabel="Create link" align="end" onSubmit={invite}>
        <Field label="Email">
          <Input name="email" type="email" autoComplete="off" required />
        </Field>
        <RoleField />
      </Form>
    </Dialog>
  );
}
