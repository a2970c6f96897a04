import { Braces } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { PairEditor, type Pair } from "./pair-editor";
import { useVariables, type Values, type Variables } from "./store";

export function VariablesButton({ serviceId }: { serviceId: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const saved = useVariables((byService) => byService[serviceId]) ?? {};
  const count = Object.keys(saved.template_vars ?? {}).length + Object.keys(saved.context ?? {}).length;

  function save(variables: Variables): void {
    useVariables.setState({ [serviceId]: variables });
    setOpen(false);
  }

  return (
    <>
      <Button icon={Braces} onClick={() => setOpen(true)}>
        Variables
        {count > 0 && <Badge tone="accent">{count}</Badge>}
      </Button>
      {isOpen && (
        <Dialog
          size="md"
          title="Variables"
          description="Sent with every turn from now on."
          onClose={() => setOpen(false)}
        >
          <VariablesForm saved={saved} onSave={save} />
        </Dialog>
      )}
    </>
  );
}

function VariablesForm({ saved, onSave }: { saved: Variables; onSave: (variables: Variables) => void }): ReactNode {
  const [templateVars, setTemplateVars] = useState(pairsOf(saved.template_vars));
  const [context, setContext] = useState(pairsOf(saved.context));
  return (
    <Form
      submitLabel="Apply"
      align="end"
      onSubmit={() => onSave({ template_vars: valuesOf(templateVars), context: valuesOf(context) })}
    >
      <PairEditor
        title="Template variables"
        hint="Each fills {name} in the prompt."
        pairs={templateVars}
        onChange={setTemplateVars}
      />
      <PairEditor
        title="Context"
        hint="Facts about the scope. Each fills {context.name} in the prompt."
        pairs={context}
        onChange={setContext}
      />
    </Form>
  );
}

function pairsOf(values: Values = {}): Pair[] {
  const pairs = Object.entries(values);
  return pairs.length > 0 ? pairs : [["", ""]];
}

function valuesOf(pairs: Pair[]): Values {
  return Object.fromEntries(pairs.map(([name, value]) => [name.trim(), value]).filter(([name]) => name));
}
