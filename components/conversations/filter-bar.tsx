import clsx from "clsx";
import { X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useAllServices } from "@/components/agents/queries";
import { Button } from "@/components/ui/button";
import { CONTROL } from "@/components/ui/input";
import { Toolbar } from "@/components/ui/page";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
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
      <div className="flex items-center gap-1.5 text-faint">
        <DayInput label="From" value={filters.from} onChange={(from) => onChange({ from })} />
        to
        <DayInput label="To" value={filters.to} onChange={(to) => onChange({ to })} />
      </div>
      {isFiltered(filters) && (
        <Button variant="ghost" icon={X} onClick={() => onChange(NO_FILTERS)}>
          Clear
        </Button>
      )}
    </Toolbar>
  );
}

interface InputProps {
  value: string;
  onChange: (value: string) => void;
}

/** A scope matches only whole, so it applies on Enter or on leaving the field, rather than with each letter. */
function ScopeInput({ value, onChange }: InputProps): ReactNode {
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

function DayInput({ label, value, onChange }: InputProps & { label: string }): ReactNode {
  return (
    <input
      type="date"
      aria-label={label}
      max="9998-12-31"
      value={value}
      onChange={({ target }) => onChange(target.value)}
      className={clsx(CONTROL, "h-8 px-2", value ? "border-accent!" : "text-muted!")}
    />
  );
}
