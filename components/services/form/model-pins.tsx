import { CornerDownRight, Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { useModels } from "@/components/models/use-models";
import { IconButton } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { Select, type Option } from "@/components/ui/select";
import type { VersionSet } from "../service";

type Config = Schemas["ModelConfig"];
type Models = VersionSet["models"];

const ROLES = [
  { role: "main", label: "Main model", hint: "Talks to the user." },
  { role: "explore", label: "Explore model", hint: "Runs sub-agents and checks borderline behaviors." },
] as const;

export function ModelPins({ value, onChange }: { value: Models; onChange: (value: Models) => void }): ReactNode {
  return ROLES.map(({ role, label, hint }) => (
    <fieldset key={role} className="min-w-0 space-y-2">
      <legend className="mb-1.5 text-xs">
        <span className="font-medium">{label}</span> <span className="ml-1 text-faint">{hint}</span>
      </legend>
      <ModelChain
        label={label}
        depth={0}
        value={value?.[role]}
        onChange={(config) => onChange({ ...value, [role]: config })}
      />
    </fieldset>
  ));
}

interface ModelChainProps {
  label: string;
  /** 0 for the first model, and then one more for each fallback. */
  depth: number;
  value: Config | undefined;
  onChange: (value: Config | undefined) => void;
}

function ModelChain({ label, depth, value, onChange }: ModelChainProps): ReactNode {
  const providers = useModels().data?.providers ?? [];
  const name = depth > 0 ? `${label}, fallback ${depth}` : label;
  const options: Option<Config["provider"] | "">[] = [
    { value: "", label: depth > 0 ? "No fallback" : "As the manifest says" },
    ...providers.map((status) => ({ value: status.provider, label: status.label })),
    { value: "builtin", label: "builtin" },
  ];

  /** One provider's URL and key must not be carried over to another. */
  function choose(provider: Config["provider"] | ""): void {
    const model = providers.find((status) => status.provider === provider)?.default_model ?? undefined;
    onChange(provider ? { provider, model, fallback: value?.fallback } : undefined);
  }

  return (
    <>
      <div className="flex items-center gap-2">
        {depth > 0 && <CornerDownRight className="ml-1 size-3.5 shrink-0 text-faint" />}
        <Select
          aria-label={`${name}: provider`}
          options={options}
          value={value?.provider ?? ""}
          onChange={choose}
          className="w-44 sm:shrink-0"
        />
        {value && value.provider !== "builtin" && (
          <Input
            aria-label={`${name}: name`}
            placeholder="The model's name"
            spellCheck={false}
            value={value.model ?? ""}
            onChange={({ target }) => onChange({ ...value, model: target.value })}
          />
        )}
        {value && !value.fallback && (
          <IconButton
            icon={Plus}
            label="Add a fallback"
            onClick={() => onChange({ ...value, fallback: { provider: "builtin" } })}
          />
        )}
      </div>
      {value?.fallback && (
        <ModelChain
          label={label}
          depth={depth + 1}
          value={value.fallback}
          onChange={(fallback) => onChange({ ...value, fallback })}
        />
      )}
    </>
  );
}
