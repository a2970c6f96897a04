import { useQueryClient } from "@tanstack/react-query";
import { Bot, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input, Textarea } from "@/components/ui/input";
import { EmptyState } from "@/components/ui/states";

const CLOCK_TOOL = "get_current_time";

export function NewAgentButton({ variant = "primary" }: { variant?: "primary" | "secondary" }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  if (!useCan("agent.write")) return null;
  return (
    <>
      <Button variant={variant} icon={Plus} onClick={() => setOpen(true)}>
        New agent
      </Button>
      {isOpen && <NewAgentDialog onClose={() => setOpen(false)} />}
    </>
  );
}

export function NoAgents(): ReactNode {
  return (
    <EmptyState icon={Bot} title="No agents yet" action={<NewAgentButton />}>
      A name and a prompt are enough to start one.
    </EmptyState>
  );
}

function NewAgentDialog({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter();
  const queryClient = useQueryClient();

  async function create(field: FieldReader): Promise<void> {
    const ownTools = field("tools")
      .split(/[\s,]+/)
      .filter(Boolean);
    const body = {
      name: field("name"),
      description: field("description"),
      system_prompt: field("prompt"),
      tools_config: [...new Set(field("clock") ? [CLOCK_TOOL, ...ownTools] : ownTools)],
    };
    const { agent_id } = await dataOf(api.POST("/configs", { body }));
    router.push(`/agents/${agent_id}`);
    await queryClient.invalidateQueries({ queryKey: ["agents"] });
  }

  return (
    <Dialog
      size="md"
      title="New agent"
      description="It gets a service of its own, and answers with the workspace's default model."
      onClose={onClose}
    >
      <Form submitLabel="Create agent" align="end" onSubmit={create}>
        <Field label="Name">
          <Input name="name" maxLength={200} required />
        </Field>
        <Field label="Description" hint="Optional. For your team; the model does not see it.">
          <Input name="description" maxLength={2000} />
        </Field>
        <Field label="Prompt" hint="{tenant_name}, {date} and your own variables are filled in on each turn.">
          <Textarea
            name="prompt"
            rows={7}
            placeholder="Who the agent is, what it helps with, and how it speaks."
            required
          />
        </Field>
        <Field label="Tools that your app runs" hint="Optional. Names, with commas between them.">
          <Input name="tools" placeholder="look_up_order, cancel_order" spellCheck={false} />
        </Field>
        <Checkbox name="clock" label={`Let it tell the time, with ${CLOCK_TOOL}`} />
      </Form>
    </Dialog>
  );
}
