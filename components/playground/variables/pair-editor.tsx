import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Input } from "@/components/ui/input";

export type Pair = [name: string, value: string];

interface PairEditorProps {
  title: string;
  hint: ReactNode;
  pairs: Pair[];
  onChange: (pairs: Pair[]) => void;
}

export function PairEditor({ title, hint, pairs, onChange }: PairEditorProps): ReactNode {
  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="mb-0.5 font-medium">{title}</legend>
      <p className="text-xs text-muted">{hint}</p>
      {pairs.map(([name, value], index) => (
        <div key={index} className="grid grid-cols-[2fr_3fr_auto] items-center gap-2">
          <Input
            aria-label="Name"
            placeholder="Name"
            value={name}
            required={value !== ""}
            onChange={(event) => onChange(pairs.with(index, [event.target.value, value]))}
          />
          <Input
            aria-label="Value"
            placeholder="Value"
            value={value}
            onChange={(event) => onChange(pairs.with(index, [name, event.target.value]))}
          />
          <IconButton icon={X} label="Remove" onClick={() => onChange(pairs.toSpliced(index, 1))} />
        </div>
      ))}
      <Button variant="ghost" size="sm" icon={Plus} onClick={() => onChange([...pairs, ["", ""]])}>
        Add
      </Button>
    </fieldset>
  );
}
