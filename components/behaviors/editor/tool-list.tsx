import { useQueries } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import { useId, type ReactNode } from "react";
import { useAllServices } from "@/components/agents/queries";
import { api, dataOf } from "@/components/api/client";
import { Button, IconButton } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { nameOfTool, type ToolSpec } from "../behavior";
import { ParameterList } from "./parameter-list";

const SOURCES = [
  { value: "named", label: "By name" },
  { value: "defined", label: "Defined here" },
];

interface ToolListProps {
  specs: ToolSpec[];
  services: string[];
  onChange: (specs: ToolSpec[]) => void;
}

export function ToolList({ specs, services, onChange }: ToolListProps): ReactNode {
  const suggestions = useId();
  return (
    <div className="space-y-2">
      <datalist id={suggestions}>
        {useToolNames(services).map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      {specs.map((spec, index) => {
        const set = (changed: ToolSpec) => onChange(specs.with(index, changed));
        const name = nameOfTool(spec);
        return (
          <div key={index} className="space-y-2 rounded-lg border bg-sunken p-2">
            <div className="flex items-center gap-2">
              <Input
                aria-label="Tool's name"
                placeholder="The tool's name"
                className="font-mono text-xs"
                spellCheck={false}
                list={suggestions}
                value={name}
                onChange={(event) => set(renamed(spec, event.target.value.trim()))}
              />
              <Select
                aria-label="Where the tool comes from"
                className="shrink-0"
                options={SOURCES}
                value={typeof spec === "object" && "function" in spec ? "defined" : "named"}
                onChange={(source) => set(source === "defined" ? { type: "function", function: { name } } : name)}
              />
              <IconButton icon={X} label="Remove this tool" onClick={() => onChange(specs.toSpliced(index, 1))} />
            </div>
            <ToolDetails spec={spec} onChange={set} />
          </div>
        );
      })}
      <Button variant="ghost" size="sm" icon={Plus} onClick={() => onChange([...specs, ""])}>
        Add a tool
      </Button>
    </div>
  );
}

function ToolDetails({ spec, onChange }: { spec: ToolSpec; onChange: (spec: ToolSpec) => void }): ReactNode {
  if (typeof spec === "object" && "function" in spec) {
    const change = (fields: Partial<typeof spec.function>) =>
      onChange({ ...spec, function: { ...spec.function, ...fields } });
    return (
      <>
        <Input
          aria-label="Tool's description"
          placeholder="What it does. Your app runs it."
          value={spec.function.description ?? ""}
          onChange={(event) => change({ description: event.target.value })}
        />
        <ParameterList schema={spec.function.parameters ?? {}} onChange={(parameters) => change({ parameters })} />
      </>
    );
  }

  const reference = typeof spec === "string" ? { tool_name: spec } : spec;
  return (
    <Input
      aria-label="Extra instruction"
      placeholder="Anything to add to its description"
      value={reference.additional_instruction ?? ""}
      onChange={(event) => onChange({ ...reference, additional_instruction: event.target.value })}
    />
  );
}

function renamed(spec: ToolSpec, name: string): ToolSpec {
  if (typeof spec === "string") return name;
  return "function" in spec ? { ...spec, function: { ...spec.function, name } } : { ...spec, tool_name: name };
}

function useToolNames(serviceIds: string[]): string[] {
  const services = (useAllServices().data ?? []).filter(({ id }) => serviceIds.includes(id));
  const agents = useQueries({
    queries: [...new Set(services.map(({ agent_id }) => agent_id))].map((id) => ({
      queryKey: ["agents", id, "tools"],
      queryFn: async () => (await dataOf(api.GET("/agents/{id}", { params: { path: { id } } }))).tools,
    })),
  });
  return [...new Set(agents.flatMap(({ data }) => data ?? []))];
}
