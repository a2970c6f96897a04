import clsx from "clsx";
import { X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useAllServices } from "@/components/agents/queries";
import { Button } from "@/components/ui/button";
import { CONTROL } from "@/components/ui/input";
import { Toolbar } from "@/components/ui/page";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import { DateFilter } from "./date-filter";
import { isFiltered, NO_FILTERS, type Filters } from "./filters";
import { CHANNELS, SOURCES, STATUSES, TRAFFIC } from "./labels";

interface FilterBarProps {
  filters: Filters;
  onChange: (changes: Partial<Filters>) => void;
}

export function FilterBar({ filters, onChange }: FilterBarProps): ReactNode {
  const services = useAllServices().data ?? [];
  const choices: [keyof Filters, label: string, any: string, Record<string, string>][] = [
    ["service_id", "Service", "Any service", Object.fromEntries(services.map(({ id, name }) => [id, name]))],
    ["channel", "Channel", "Any channel", CHANNELS],
    ["traffic", "Traffic", "All traffic", TRAFFIC],
    ["source", "Source", "Any source", SOURCES],
    ["status", "Status", "Any status", STATUSES],
  ];

  return (
    <Toolbar>
      <SearchInput
        label="Search conversations"
        value={filters.q}
        onChange={(q) => onChange({ q })}
        className="w-full sm:w-56"
      />
      {choices.map(([name, label, any, names]) => (
        <Select
          key={name}
          aria-label={label}
          options={Object.entries({ "": any, ...names }).map(([value, label]) => ({ value, label }))}
          value={filters[name]}
          onChange={(value) => onChange({ [name]: value })}
          className={clsx("max-w-36", filters[name] ? "*:border-accent" : "*:text-muted")}
        />
      ))}
      <ScopeInput key={filters.scope_id} value={filters.scope_id} onChange={(scope_id) => onChange({ scope_id })} />
      <DateFilter from={filters.from} to={filters.to} onChange={onChange} />
      {isFiltered(filters) && (
        <Button variant="ghost" icon={X} onClick={() => onChange(NO_FILTERS)}>
          Clear
        </Button>
      )}
    </Toolbar>
  );
}

/** A scope matches only whole, so it applies on Enter or on leaving the field, rather than with each letter. */
function ScopeInput({ value, onChange }: { value: string; onChange: (value: string) => void }): ReactNode {
  const [draft, setDraft] = useState(value);
  return (
    <input
      aria-label="Scope"
      placeholder="Scope"
      value={draft}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={() => onChange(draft.trim())}
      onKeyDown={({ key, nativeEvent }) => key === "Enter" && !nativeEvent.isComposing && onChange(draft.trim())}
      className={clsx(CONTROL, "h-8 w-24 px-2.5", value && "border-accent!")}
    />
  );
}
