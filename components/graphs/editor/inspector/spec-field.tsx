import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import type { FieldSpec } from "../../document/fields";
import { fieldsOf, textOf, valueAt, type Path } from "../../document/loose";
import { removeAt } from "../../document/values";
import { useEditing } from "../editing";
import { FlagBox, NumberBox, ProseBox, StateSelect } from "./controls";
import { ExitList, LineList } from "./lists";
import { useFault } from "./parts";
import { OneTool, ToolList } from "./tools";

const GROUPS = { lines: LineList, exits: ExitList, tools: ToolList, tool: OneTool };
const CONTROLS = { text: ProseBox, number: NumberBox, next: StateSelect };

/** The control for one field of the state, or of the graph, at `owner`. */
export function SpecField({ owner, spec: { key, kind, label, hint } }: { owner: Path; spec: FieldSpec }): ReactNode {
  const path = [...owner, key];
  const fault = useFault(path);

  if (kind === "flag") return <FlagBox path={path} label={label} />;
  if (kind === "text" || kind === "number" || kind === "next") {
    const Control = CONTROLS[kind];
    return (
      <Field label={label} hint={hint} error={fault}>
        <Control path={path} />
      </Field>
    );
  }
  const Controls = GROUPS[kind];
  return <Controls path={path} label={label} hint={hint} />;
}

/** Fields that the form has no place for: misspelt ones, or those left from another type. */
export function StrayFields({ owner, known }: { owner: Path; known: string[] }): ReactNode {
  const { sketch, readOnly, edit } = useEditing();
  const strays = Object.entries(fieldsOf(valueAt(sketch.fields, owner))).filter(([key]) => !known.includes(key));
  if (strays.length === 0) return null;

  return (
    <div role="group" aria-label="Fields that do not belong" className="space-y-1.5 text-xs">
      <p className="font-medium">Fields that do not belong here</p>
      {strays.map(([key, value]) => (
        <div
          key={key}
          className="flex items-center gap-2 rounded-lg border border-dashed border-danger/50 py-1.5 pr-1 pl-2.5"
        >
          <p className="min-w-0 flex-1">
            <code className="block truncate">{key}</code>
            <span className="line-clamp-2 wrap-anywhere text-muted">{textOf(value)}</span>
          </p>
          {!readOnly && (
            <IconButton
              icon={X}
              label={`Remove ${key}`}
              onClick={() => edit((document) => removeAt(document, [...owner, key]))}
            />
          )}
        </div>
      ))}
    </div>
  );
}
