import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { DryRunForm } from "../dry-run-form";
import { useDryRun } from "../queries";
import { EDGE, PREVIEW, RELEASE, setNamed, type Service, type VersionSet } from "../service";
import { summaryOf } from "../sets/aspects";
import { BehaviorPins } from "./behavior-pins";
import { ModelPins } from "./model-pins";
import { AgentPin, GraphPin } from "./version-pins";

const SET_PATH = "/services/{id}/version-sets/{name}";

type SetInput = Schemas["VersionSetInput"];

interface SetDialogProps {
  service: Service;
  /** The set that is edited, or that a new one starts from. */
  source: VersionSet;
  isNew: boolean;
  onClose: () => void;
}

export function SetDialog({ service, source, isNew, onClose }: SetDialogProps): ReactNode {
  const [name, setName] = useState(() => (isNew ? freeName(service) : source.name));
  // Only what is changed here is sent, so that what the form cannot show is kept.
  const [body, setBody] = useState<SetInput>({ copy_from: source.name, skip_version_check: source.missing.length > 0 });
  const change = (changes: SetInput) => setBody({ ...body, ...changes });
  const pins = { ...source, ...body };

  const path = { id: service.id, name };
  const dryRun = useDryRun(service.id, { name, body }, async () => {
    if (!/^[\w-]+$/.test(name)) throw new Error("Give it a name of lowercase letters, digits, - and _.");
    if (isNew && setNamed(service, name))
      throw new Error(`There is already a set called ${name}. Choose another name.`);
    return dataOf(api.PUT(SET_PATH, { params: { path, query: { dry_run: "true" } }, body }));
  });

  async function save(): Promise<void> {
    const { after } = await dataOf(api.PUT(SET_PATH, { params: { path }, body }));
    toast.success(`${name} now serves ${summaryOf(after)}.`);
  }

  return (
    <Dialog
      size="md"
      title={isNew ? "New version set" : `Edit ${name}`}
      description={purposeOf(source, isNew)}
      onClose={onClose}
    >
      <DryRunForm dryRun={dryRun} submitLabel={isNew ? "Create set" : "Save"} onSubmit={save} onClose={onClose}>
        {isNew && (
          <Field label="Name" hint="Lowercase letters, digits, - and _.">
            <Input
              value={name}
              maxLength={40}
              spellCheck={false}
              onChange={({ target }) => setName(target.value.toLowerCase())}
            />
          </Field>
        )}
        <div className="grid gap-4 sm:grid-cols-2">
          <AgentPin
            service={service}
            value={pins.agent_version}
            onChange={(agent_version) => change({ agent_version })}
          />
          <GraphPin
            service={service}
            source={source}
            value={body.graph_version}
            onChange={(graph_version) => change({ graph_version })}
          />
        </div>
        <BehaviorPins
          serviceId={service.id}
          source={source}
          value={pins.behaviors}
          onChange={(behaviors) => change({ behaviors })}
        />
        <ModelPins value={pins.models} onChange={(models) => change({ models })} />
        <Checkbox
          label="Pin whatever follows the latest to the version it has now"
          checked={body.pin_latest ?? false}
          onChange={({ target }) => change({ pin_latest: target.checked })}
        />
      </DryRunForm>
    </Dialog>
  );
}

function freeName(service: Service): string {
  const candidates = [PREVIEW, "test", ...service.version_sets.map((_, index) => `test-${index + 2}`)];
  return candidates.find((name) => !setNamed(service, name)) ?? "";
}

function purposeOf({ name }: VersionSet, isNew: boolean): string {
  if (!isNew && name === RELEASE) return "This changes what your users get. Unlike a promotion, it keeps no backup.";
  const origin = isNew && name !== EDGE ? `It starts as a copy of ${name}. ` : "";
  return `${origin}Clients get this set when they name it as their version_set.`;
}
