import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";

const TYPES = ["string", "number", "integer", "boolean", "array", "object"];

type Schema = Record<string, unknown>;

interface Parameter {
  name: string;
  schema: Schema;
  isRequired: boolean;
}

/** The top level of a function's JSON Schema. What lies deeper is kept as it is. */
export function ParameterList({ schema, onChange }: { schema: Schema; onChange: (schema: Schema) => void }): ReactNode {
  const required = Array.isArray(schema.required) ? schema.required : [];
  const parameters = Object.entries((schema.properties ?? {}) as Record<string, Schema>).map(([name, schema]) => ({
    name,
    schema: { ...schema },
    isRequired: required.includes(name),
  }));
  const isFree = (name: string) => name !== "" && parameters.every((other) => other.name !== name);

  function keep(all: Parameter[]): void {
    const properties = Object.fromEntries(all.map(({ name, schema }) => [name, schema]));
    onChange({
      ...schema,
      type: "object",
      properties,
      required: all.flatMap((one) => (one.isRequired ? one.name : [])),
    });
  }

  function add(): void {
    let name = "value";
    for (let count = 2; !isFree(name); count++) name = `value_${count}`;
    keep([...parameters, { name, schema: { type: "string" }, isRequired: true }]);
  }

  return (
    <>
      {parameters.map((parameter, index) => (
        <ParameterRow
          key={index}
          parameter={parameter}
          isFree={isFree}
          onChange={(changes) => keep(parameters.with(index, { ...parameter, ...changes }))}
          onRemove={() => keep(parameters.toSpliced(index, 1))}
        />
      ))}
      <Button variant="ghost" size="sm" icon={Plus} onClick={add}>
        Add a parameter
      </Button>
    </>
  );
}

interface ParameterRowProps {
  parameter: Parameter;
  isFree: (name: string) => boolean;
  onChange: (changes: Partial<Parameter>) => void;
  onRemove: () => void;
}

function ParameterRow({
  parameter: { name, schema, isRequired },
  isFree,
  onChange,
  onRemove,
}: ParameterRowProps): ReactNode {
  // Names are keys, so one that is empty or taken lives only here, while it is typed.
  const [unusable, setUnusable] = useState<string>();
  const type = String(schema.type ?? "any");

  function rename(next: string): void {
    const isUsable = next === name || isFree(next);
    setUnusable(isUsable ? undefined : next);
    if (isUsable) onChange({ name: next });
  }

  return (
    <div className="flex items-center gap-2 text-xs max-sm:flex-wrap">
      <Input
        aria-label="Parameter's name"
        aria-invalid={unusable !== undefined}
        className="max-w-32 font-mono text-xs"
        value={unusable ?? name}
        onChange={(event) => rename(event.target.value.trim())}
        onBlur={() => setUnusable(undefined)}
      />
      <Select
        aria-label="Parameter's type"
        className="shrink-0"
        options={[...new Set([...TYPES, type])].map((value) => ({ value, label: value }))}
        value={type}
        onChange={(type) => onChange({ schema: { ...schema, type } })}
      />
      <Input
        aria-label="Parameter's description"
        placeholder="What it holds"
        value={String(schema.description ?? "")}
        onChange={(event) => onChange({ schema: { ...schema, description: event.target.value } })}
      />
      <Checkbox label="Required" checked={isRequired} onChange={() => onChange({ isRequired: !isRequired })} />
      <IconButton icon={X} label={`Remove ${name}`} onClick={onRemove} />
    </div>
  );
}
