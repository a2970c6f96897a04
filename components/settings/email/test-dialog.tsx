import type { ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/components/api/client";
import { useSession } from "@/components/shell/session";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";

export function TestDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { user } = useSession();

  async function send(field: FieldReader): Promise<void> {
    await api.POST("/email/test", { body: { to: field("to") } });
    toast.success(`The mail server took the message for ${field("to")}.`);
    onClose();
  }

  return (
    <Dialog title="Send a test message" description="One short line, the way an agent would send it." onClose={onClose}>
      <Form submitLabel="Send" align="end" onSubmit={send}>
        <Field label="To">
          <Input name="to" type="email" defaultValue={user.email} required />
        </Field>
      </Form>
    </Dialog>
  );
}
