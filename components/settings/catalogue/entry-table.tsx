import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { useModels } from "@/components/models/use-models";
import { IconButton } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { Select, type Option } from "@/components/ui/select";

type Entry = Schemas["CatalogueEntry"];

const TRAITS = [
  { trait: "voice", label: "Voice-optimised" },
  { trait: "premium", label: "Premium" },
] as const;

export function EntryTable({
  entries,
  onChange,
}: {
  entries: Entry[];
  onChange: (entries: Entry[]) => void;
}): ReactNode {
  const providers: Option<Schemas["Provider"] | "">[] = [
    { value: "", label: "Any provider" },
    ...(useModels().data?.providers ?? []).map(({ provider, label }) => ({ value: provider, label })),
  ];
  if (entries.length === 0)
    return <p className="text-muted">No model is listed, so voice services can name only builtin.</p>;

  return (
    <div className="relative -m-1 overflow-x-auto">
      <table aria-label="Models" className="w-full min-w-lg table-fixed">
        <thead className="text-xs text-faint">
          <tr className="*:p-1 *:font-medium">
            <th className="text-left">Name or pattern</th>
            <th className="w-44 text-left">Provider</th>
            {TRAITS.map(({ label }) => (
              <th key={label} className="w-26 whitespace-nowrap">
                {label}
              </th>
            ))}
            <td className="w-9" />
          </tr>
        </thead>
        <tbody>
          {entries.map((entry, index) => {
            const change = (changes: Partial<Entry>) => onChange(entries.with(index, { ...entry, ...changes }));
            return (
              <tr key={index} className="*:p-1">
                <td>
                  <Input
                    aria-label="Name or pattern"
                    value={entry.model}
                    onChange={({ target }) => change({ model: target.value })}
                    autoFocus={entry.model === ""}
                    spellCheck={false}
                    required
                    className="font-mono text-xs"
                  />
                </td>
                <td>
                  <Select
                    aria-label="Provider"
                    options={providers}
                    value={entry.provider ?? ""}
                    onChange={(provider) => change({ provider: provider || null })}
                    className="w-full"
                  />
                </td>
                {TRAITS.map(({ trait, label }) => (
                  <td key={trait} className="text-center">
                    <input
                      type="checkbox"
                      aria-label={label}
                      checked={entry[trait]}
                      onChange={({ target }) => change({ [trait]: target.checked })}
                      className="size-3.5 align-middle accent-accent"
                    />
                  </td>
                ))}
                <td>
                  <IconButton icon={X} label="Remove" onClick={() => onChange(entries.toSpliced(index, 1))} />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
