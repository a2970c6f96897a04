import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import type { Values } from "./shape";
import { useRows } from "./use-rows";
import { textFor, valueFrom } from "./values";

interface PairsFieldProps {
  initial: Values;
  takesOnlyText?: boolean;
  addLabel?: string;
  onChange: (values: Values) => void;
}

/** An object whose names the schema leaves open. */
export function PairsField({ initial, takesOnlyText, addLabel = "Add a field", onChange }: PairsFieldProps): ReactNode {
  const [write, read] = takesOnlyText ? [String, String] : [textFor, valueFrom];
  const [rows, add] = useRows(
    Object.entries(initial).map(([name, value]) => ({ name, text: write(value) })),
    (pairs) => onChange(Object.fromEntries(pairs.flatMap(({ name, text }) => (name ? [[name, read(text)]] : [])))),
  );

  return (
    <div className="space-y-2">
      {rows.map(({ key, item, set, remove }) => (
        <div key={key} className="grid grid-cols-[2fr_3fr_auto] items-center gap-2">
          <Input
            aria-label="Name"
            placeholder="Name"
            autoFocus={item.name === ""}
            required={item.text !== ""}
            value={item.name}
            onChange={({ target }) => set({ ...item, name: target.value.trim() })}
          />
          <Input
            aria-label="Value"
            placeholder={takesOnlyText ? "Value" : "Text or JSON"}
            value={item.text}
            onChange={({ target }) => set({ ...item, text: target.value })}
          />
          <IconButton icon={X} label="Remove" onClick={remove} />
        </div>
      ))}
      <Button variant="ghost" size="sm" icon={Plus} className="-ml-2" onClick={() => add({ name: "", text: "" })}>
        {addLabel}
      </Button>
    </div>
  );
}
