import { Fragment, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api, dataOf } from "@/components/api/client";
import { changedFields } from "@/components/ui/changed-fields";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { useGraphChoices, useReloadServices } from "../queries";
import type { Service } from "../service";
import { TagFields, tagsIn } from "./tag-fields";

type Settings = Pick<Service, "name" | "description" | "tags" | "graph_id">;

export function SettingsForm({ service }: { service: Service }): ReactNode {
  const reload = useReloadServices();
  // What the fields began with, which a later read of the service does not change.
  const [shown, setShown] = useState(() => settingsOf(service));
  const [graphId, setGraphId] = useState(service.graph_id ?? "");
  const standAlone = useGraphChoices().data?.filter(({ agent_id }) => !agent_id) ?? [];
  const graphs = [{ id: "", name: "The agent's own graph.yaml" }, ...standAlone];
  const followers = service.version_sets.filter((set) => set.graph_version === null).map(({ name }) => name);

  async function save(field: FieldReader): Promise<void> {
    const typed = {
      name: field("name"),
      description: field("description"),
      tags: tagsIn(field),
      graph_id: graphId || null,
    };
    const body = changedFields(settingsOf(typed), shown);
    const saved = await dataOf(api.PATCH("/services/{id}", { params: { path: { id: service.id } }, body }));
    setShown(settingsOf(saved));
    setGraphId(saved.graph_id ?? "");
    await reload();
    toast.success("The settings are saved.");
  }

  return (
    <Form submitLabel="Save" onSubmit={save}>
      <Fragment key={JSON.stringify(shown)}>
        <Field label="Name">
          <Input name="name" defaultValue={shown.name} maxLength={200} required />
        </Field>
        <Field label="Description">
          <Input name="description" defaultValue={shown.description} maxLength={2000} />
        </Field>
        <TagFields tags={shown.tags} />
      </Fragment>
      <Field
        label="Graph"
        hint={`New conversations get it at once on the sets that pin no graph: ${followers.join(", ")}.`}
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

function settingsOf({ name, description, tags, graph_id }: Settings): Settings {
  return { name, description, tags: tags.map((tag) => tag.trim()).sort(), graph_id };
}
