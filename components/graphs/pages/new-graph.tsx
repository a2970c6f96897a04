import { useQueryClient } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { STARTER_GRAPH } from "../starter-graph";

export function NewGraphButton(): ReactNode {
  const router = useRouter();
  const queryClient = useQueryClient();
  const [isOpen, setOpen] = useState(false);

  async function create(field: FieldReader): Promise<void> {
    const { id } = await dataOf(api.POST("/graphs", { body: { name: field("name"), content: STARTER_GRAPH } }));
    router.push(`/graphs/${id}`);
    await queryClient.invalidateQueries({ queryKey: ["graphs"] });
  }

  if (!useCan("agent.write")) return null;
  return (
    <>
      <Button variant="primary" icon={Plus} onClick={() => setOpen(true)}>
        New graph
      </Button>
      {isOpen && (
        <Dialog
          title="New graph"
          description="It stands alone, with versions of its own. A service that you link to it uses it in place of its agent's."
          onClose={() => setOpen(false)}
        >
          <Form submitLabel="Create graph" align="end" onSubmit={create}>
            <Field label="Name">
              <Input name="name" maxLength={200} required />
            </Field>
          </Form>
        </Dialog>
      )}
    </>
  );
}
