import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { Document } from "yaml";
import { IconButton } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Select } from "@/components/ui/select";
import { fieldsOf, keyOf, listOf, textOf, valueAt, type Path } from "../../document/loose";
import { appendAt, removeAt, renameKey, setAt } from "../../document/values";
import { useEditing } from "../editing";
import { ProseBox } from "./controls";
import { NameBox } from "./name-box";
import { Group } from "./parts";

const TYPES = ["string", "number", "integer", "boolean", "array", "object"];

/** The top level of a function's JSON Schema. What lies deeper is kept, and is edited in the YAML. */
export function ParameterList({ path }: { path: Path }): ReactNode {
  const { sketch, edit, show } = useEditing();
  const names = Object.keys(fieldsOf(valueAt(sketch.fields, [...path, "properties"])));

  function add(): void {
    let name = "value";
    for (let count = 2; names.includes(name); count++) name = `value_${count}`;
    edit((document) => {
      setAt(document, [...path, "type"], "object");
      setAt(document, [...path, "properties", name], { type: "string" });
    });
    show([...path, "properties", name]);
  }

  return (
    <Group path={path} label="Parameters" add={{ label: "Add a parameter", run: add }}>
      {names.map((name, index) => (
        <Parameter key={index} schema={path} name={name} names={names} />
      ))}
    </Group>
  );
}

function Parameter({ schema, name, names }: { schema: Path; name: string; names: string[] }): ReactNode {
  const { sketch, readOnly, edit } = useEditing();
  const path = [...schema, "properties", name];
  const required = [...schema, "required"];
  const requiredAt = listOf(valueAt(sketch.fields, required)).indexOf(name);
  const type = textOf(valueAt(sketch.fields, [...path, "type"]));

  function rename(document: Document, next: string): void {
    renameKey(document, path, next);
    if (requiredAt >= 0) setAt(document, [...required, requiredAt], next);
  }

  function toggleRequired(document: Document): void {
    if (requiredAt >= 0) removeAt(document, [...required, requiredAt]);
    else appendAt(document, required, name);
  }

  function remove(document: Document): void {
    if (requiredAt >= 0) toggleRequired(document);
    removeAt(document, path);
  }

  return (
    <div role="group" aria-label={name} className="space-y-1.5 border-t pt-2 text-xs">
      <div className="flex items-start gap-1.5">
        <NameBox
          aria-label="Parameter's name"
          data-path={keyOf(path)}
          className="font-mono text-xs"
          value={name}
          objection={(next) => (!next || names.includes(next) ? "It needs a name of its own." : undefined)}
          onRename={(next) => edit((document) => rename(document, next))}
        />
        <Select
          aria-label="Parameter's type"
          disabled={readOnly}
          options={[...new Set([type, ...TYPES])].map((value) => ({ value, label: value || "any" }))}
          value={type}
          onChange={(next) => edit((document) => setAt(document, [...path, "type"], next))}
        />
        {!readOnly && <IconButton icon={X} size="md" label={`Remove ${name}`} onClick={() => edit(remove)} />}
      </div>
      <ProseBox path={[...path, "description"]} aria-label="Parameter's description" placeholder="What it holds" />
      <Checkbox label="Required" disabled={readOnly} checked={requiredAt >= 0} onChange={() => edit(toggleRequired)} />
    </div>
  );
}
