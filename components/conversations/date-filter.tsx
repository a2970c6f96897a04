import clsx from "clsx";
import { CalendarDays } from "lucide-react";
import { Popover } from "radix-ui";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { formatDate } from "@/components/ui/format";
import { Input } from "@/components/ui/input";
import type { Filters } from "./filters";

type Days = Pick<Filters, "from" | "to">;

const LATELY = [
  { label: "Today", days: 1 },
  { label: "Last 7 days", days: 7 },
  { label: "Last 30 days", days: 30 },
];

export function DateFilter({ from, to, onChange }: Days & { onChange: (days: Partial<Days>) => void }): ReactNode {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button icon={CalendarDays} className={clsx("font-normal!", from || to ? "border-accent!" : "text-muted!")}>
          {labelOf({ from, to })}
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label="Dates"
          align="end"
          sideOffset={4}
          collisionPadding={8}
          className="z-50 animate-appear space-y-3 rounded-lg border bg-raised p-3 shadow-float"
        >
          <div className="flex gap-2">
            {LATELY.map(({ label, days }) => (
              <Popover.Close key={label} asChild>
                <Button size="sm" className="flex-1" onClick={() => onChange({ from: daysAgo(days - 1), to: "" })}>
                  {label}
                </Button>
              </Popover.Close>
            ))}
          </div>
          <div className="flex gap-2">
            <DayField label="From" day={from} onChange={(day) => onChange({ from: day })} />
            <DayField label="To" day={to} onChange={(day) => onChange({ to: day })} />
          </div>
          <p className="text-xs text-faint">
            Days in {Intl.DateTimeFormat().resolvedOptions().timeZone}, both included.
          </p>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** Uncontrolled, since a value that came back by way of the URL would undo a year that is half typed. */
function DayField({
  label,
  day,
  onChange,
}: {
  label: string;
  day: string;
  onChange: (day: string) => void;
}): ReactNode {
  return (
    <Field label={label} className="flex-1">
      <Input type="date" max="9998-12-31" defaultValue={day} onChange={({ target }) => onChange(target.value)} />
    </Field>
  );
}

function labelOf({ from, to }: Days): string {
  const [first, last] = [from, to].map((day) => day && formatDate(`${day}T00:00`));
  if (first) return last ? `${first} – ${last}` : `Since ${first}`;
  return last ? `Until ${last}` : "Any time";
}

function daysAgo(days: number): string {
  const today = new Date();
  return new Date(Date.UTC(today.getFullYear(), today.getMonth(), today.getDate() - days)).toISOString().slice(0, 10);
}
