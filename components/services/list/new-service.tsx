import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useAllAgents } from "@/components/agents/queries";
import { api, dataOf } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { TagFields, tagsIn } from "../settings/tag-fields";

/** For `agent`, or else for one to choose. Absent until there is an agent to serve. */
export function NewServiceButton({ agent }: { agent?: { id: string; name: string } }): ReactNode {
  const router = useRouter();
  const [isOpen, setOpen] = useState(false);
  const allAgents = useAllAgents().data ?? [];
  const agents = agent ? [agent] : allAgents;
  const close = () => setOpen(false);

  async function create(field: FieldReader): Promise<void> {
    const release = field("pin") ? { pin_latest: true } : undefined;
    const body = { name: field("name"), agent_id: field("agent"), tags: tagsIn(field), release };
    const { id } = await dataOf(api.POST("/services", { body }));
    router.push(`/services/${id}`);
  }

  if (!useCan("service.write") || agents.length === 0) return null;
  return (
    <>
      <Button variant="primary" size={agent && "sm"} icon={Plus} onClick={() => setOpen(true)}>
        New service
      </Button>
      {isOpen && (
        <Dialog
          size="md"
          title="New service"
          description="A way in to an agent, with its own version sets and rules."
          onClose={close}
        >
          <Form
            submitLabel="Create service"
            onSubmit={create}
            align="end"
            actions={<Button onClick={close}>Cancel</Button>}
          >
            <div className="grid gap-4 sm:grid-cols-2">
              <Field label="Name">
                <Input name="name" defaultValue={agent?.name} maxLength={200} required />
              </Field>
              <Field label="Agent">
                <Select name="agent" options={agents.map(({ id, name }) => ({ value: id, label: name }))} />
              </Field>
            </div>
            <TagFields tags={[]} />
            <Checkbox name="pin" label="Pin release now, so that edits wait for a promotion" />
          </Form>
        </Dialog>
      )}
    </>
  );
}
