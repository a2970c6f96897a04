import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/components/api/client";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { useGraphChoices, useReloadServices } from "../queries";
import type { Service } from "../service";
import { TagFields, tagsIn } from "./tag-fields";

export function SettingsForm({ service }: { service: Service }): ReactNode {
  const reload = useReloadServices();
  const [graphId, setGraphId] = useState(service.graph_id ?? "");
  const standAlone = useGraphChoices().data?.filter(({ agent_id }) => !agent_id) ?? [];
  const graphs = [{ id: "", name: "The agent's own graph.yaml" }, ...standAlone];
  const followers = service.version_sets.filter((set) => set.graph_version === null).map(({ name }) => name);

  async function save(field: FieldReader): Promise<void> {
    const body = {
      name: field("name"),
      description: field("description"),
      tags: tagsIn(field),
      graph_id: graphId || null,
    };
    await api.PATCH("/services/{id}", { params: { path: { id: service.id } }, body });
    await reload();
    toast.success("The settings are saved.");
  }

  return (
    <Form submitLabel="Save" onSubmit={save}>
      <Field label="Name">
        <Input name="name" defaultValue={service.name} maxLength={200} required />
      </Field>
      <Field label="Description">
        <Input name="description" defaultValue={service.description} maxLength={2000} />
      </Field>
      <TagFields tags={service.tags} />
      <Field
        label="Graph"
        hint={`A change here holds at once for the sets that pin no graph: ${followers.join(", ")}.`}
      >
        <Select
          options={graphs.map(({ id, name }) => ({ value: id, label: name }))}
          value={graphId}
          onChange={setGraphId}
        />
      </Field>
    </Form>
  );
}
