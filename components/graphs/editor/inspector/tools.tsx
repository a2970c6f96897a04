import { SlidersHorizontal } from "lucide-react";
import { useId, useState, type ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { fieldsOf, isFields, valueAt, type Path } from "../../document/loose";
import { toolNameOf, toolNamePath } from "../../document/sketch";
import { setAt } from "../../document/values";
import { useEditing } from "../editing";
import { NumberBox, ProseBox, WordBox } from "./controls";
import { LineList, useList, type ListProps } from "./lists";
import { ParameterList } from "./parameters";
import { Group, ItemButtons } from "./parts";

export function ToolList(props: ListProps): ReactNode {
  const { path, label } = props;
  const { items, add } = useList(path, "");
  return (
    <Group {...props} add={{ label: `Add to ${label.toLowerCase()}`, run: add }}>
      {items.map((_, index) => (
        <Tool key={index} path={[...path, index]} label={`Tool ${index + 1}`}>
          <ItemButtons list={path} index={index} name={`tool ${index + 1}`} />
        </Tool>
      ))}
    </Group>
  );
}

export function OneTool(props: ListProps): ReactNode {
  return (
    <Group {...props}>
      <Tool path={props.path} label="Tool's name" />
    </Group>
  );
}

/** A tool is written as a name, as a name with settings, or as a whole function that your app runs. */
function Tool({ path, label, children }: { path: Path; label: string; children?: ReactNode }): ReactNode {
  const { sketch, toolNames } = useEditing();
  const suggestions = useId();
  const [isOpen, setOpen] = useState(false);
  const tool = valueAt(sketch.fields, path);
  const known = [...new Set([...toolNames, ...sketch.states.flatMap(({ tools }) => tools)])];

  return (
    <div className="rounded-lg border bg-sunken p-1.5">
      <div className="flex items-center gap-1">
        <WordBox
          keepsEmpty
          path={[...path, ...toolNamePath(tool)]}
          aria-label={label}
          placeholder="The tool's name"
          list={suggestions}
          className="font-mono text-xs"
        />
        <datalist id={suggestions}>
          {known.map((name) => name !== toolNameOf(tool) && <option key={name} value={name} />)}
        </datalist>
        <IconButton
          icon={SlidersHorizontal}
          label={`Settings of ${toolNameOf(tool) || "this tool"}`}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
          className="aria-expanded:bg-hover aria-expanded:text-ink"
        />
        {children}
      </div>
      {isOpen && (
        <div className="flex flex-col gap-4 px-1 pt-3 pb-1">
          <ToolSettings path={path} tool={tool} />
        </div>
      )}
    </div>
  );
}

function ToolSettings({ path, tool }: { path: Path; tool: unknown }): ReactNode {
  const { readOnly, edit } = useEditing();
  const name = toolNameOf(tool);
  const become = (value: unknown) => (): void => edit((document) => setAt(document, path, value));

  if ("function" in fieldsOf(tool)) {
    return (
      <>
        <Field label="Description" hint="Tells the model when to call it.">
          <ProseBox path={[...path, "function", "description"]} />
        </Field>
        <ParameterList path={[...path, "function", "parameters"]} />
      </>
    );
  }
  if (isFields(tool)) {
    return (
      <>
        <Field label="Extra instruction" hint="Added to the tool's description in this state.">
          <ProseBox path={[...path, "additional_instruction"]} />
        </Field>
        <LineList path={[...path, "audio_fillers"]} label="Audio fillers" />
        <Field label="Seconds before a filler">
          <NumberBox path={[...path, "audio_filler_triggered_after"]} />
        </Field>
      </>
    );
  }
  return (
    <>
      <p className="text-xs text-muted">A name means the agent's tool of that name.</p>
      {!readOnly && (
        <div className="-mt-2 flex flex-wrap gap-2">
          <Button size="sm" onClick={become({ tool_name: name })}>
            Add an instruction
          </Button>
          <Button size="sm" onClick={become({ type: "function", function: { name } })}>
            Define it here
          </Button>
        </div>
      )}
    </>
  );
}
