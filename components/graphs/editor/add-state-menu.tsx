import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { StateType } from "@/lib/agents/graphs/schema";
import { addState, freeName } from "../document/edits";
import { useEditing } from "./editing";
import { TypeMenu } from "./type-menu";

export function AddStateMenu({ label = "Add state" }: { label?: string }): ReactNode {
  const { sketch, edit, show } = useEditing();

  function add(type: StateType): void {
    edit((document) => addState(document, type, freeName(sketch, type)));
    show(["states", sketch.states.length, "name"]);
  }

  const trigger = (
    <Button size="sm" icon={Plus}>
      {label}
    </Button>
  );
  return <TypeMenu trigger={trigger} onChoose={add} />;
}
