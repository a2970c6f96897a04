import { useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { api, type Schemas } from "@/components/api/client";
import { Banner } from "@/components/ui/banner";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Segmented } from "@/components/ui/segmented";

type Ecosystem = Schemas["Dependency"]["ecosystem"];

const ECOSYSTEMS = [
  { value: "pip", label: "Python, from pip" },
  { value: "npm", label: "TypeScript, from npm" },
] as const;
const EXAMPLES = { pip: "python-dateutil", npm: "date-fns" };

export function ApproveDialog({ status, onClose }: { status?: Schemas["CodeStatus"]; onClose: () => void }): ReactNode {
  const queryClient = useQueryClient();
  const [ecosystem, setEcosystem] = useState<Ecosystem>("pip");
  const installer = status?.packages[ecosystem];
  const allowed = status?.allowed_packages;

  async function approve(field: FieldReader): Promise<void> {
    await api.POST("/dependencies", { body: { ecosystem, name: field("name"), pin: field("pin").trim() || null } });
    await queryClient.invalidateQueries({ queryKey: ["code"] });
    onClose();
  }

  return (
    <Dialog
      title="Approve a package"
      description="It is installed with all that it needs, and every code tool of this workspace can then import it."
      onClose={onClose}
    >
      <Form submitLabel="Approve and install" align="end" onSubmit={approve}>
        <Segmented label="Registry" options={ECOSYSTEMS} value={ecosystem} onChange={setEcosystem} />
        {installer?.available === false && <Banner tone="warning">{installer.detail}</Banner>}
        <Field label="Name" hint={allowed && `This server allows only: ${allowed.join(", ")}.`}>
          <Input
            name="name"
            placeholder={EXAMPLES[ecosystem]}
            spellCheck={false}
            autoComplete="off"
            autoFocus
            required
          />
        </Field>
        <Field label="Version" hint="Empty means today's newest. It never upgrades by itself.">
          <Input name="pin" placeholder="Newest" spellCheck={false} autoComplete="off" />
        </Field>
      </Form>
    </Dialog>
  );
}
