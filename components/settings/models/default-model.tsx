import { useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import type { Schemas } from "@/components/api/client";
import { modelName } from "@/components/models/model-name";
import { reloadModels } from "@/components/models/use-models";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code-block";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Select, type Option } from "@/components/ui/select";
import { chooseDefaultModel } from "./provider-actions";

type Choice = Schemas["Provider"] | "automatic";

export function DefaultModel({ settings }: { settings: Schemas["ModelSettings"] }): ReactNode {
  const { providers, default_model: saved, effective_model } = settings;
  const queryClient = useQueryClient();
  const [provider, setProvider] = useState<Choice>(saved?.provider ?? "automatic");

  const remote = providers.find((status) => status.provider === provider);
  const usable = providers.filter((status) => status.source || status.provider === saved?.provider);
  const options: Option<Choice>[] = [
    { value: "automatic", label: "Automatic: the first with a key" },
    ...usable.map((status) => ({ value: status.provider, label: status.label })),
    { value: "builtin", label: "builtin (no language model)" },
  ];

  async function save(field: FieldReader): Promise<void> {
    await chooseDefaultModel(provider === "automatic" ? null : { provider, model: remote ? field("model") : provider });
    await reloadModels(queryClient);
    toast.success("The default model is saved.");
  }

  const description = (
    <>
      Answers for every agent that names no model. Now: <Code>{modelName(effective_model)}</Code>
    </>
  );

  return (
    <Card title="Default model" description={description}>
      <Form submitLabel="Save" onSubmit={save}>
        <div className="grid gap-4 sm:grid-cols-2">
          <Field label="Provider">
            <Select options={options} value={provider} onChange={setProvider} />
          </Field>
          {remote && (
            <Field key={provider} label="Model">
              <Input
                name="model"
                defaultValue={saved?.provider === provider ? saved.model : (remote.default_model ?? "")}
                spellCheck={false}
                required
              />
            </Field>
          )}
        </div>
      </Form>
    </Card>
  );
}
