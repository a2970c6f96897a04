import { Bot, Plus } from "lucide-react";
import { lazy, Suspense, useState, type ReactNode } from "react";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";

const NewAgentDialog = lazy(() => import("./create/new-agent-dialog"));

export function NewAgentButton({ variant = "primary" }: { variant?: "primary" | "secondary" }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  if (!useCan("agent.write")) return null;
  return (
    <>
      <Button variant={variant} icon={Plus} onClick={() => setOpen(true)}>
        New agent
      </Button>
      {isOpen && (
        <Suspense>
          <NewAgentDialog onClose={() => setOpen(false)} />
        </Suspense>
      )}
    </>
  );
}

export function NoAgents(): ReactNode {
  return (
    <EmptyState icon={Bot} title="No agents yet" action={<NewAgentButton />}>
      Start one from a template, or upload a folder.
    </EmptyState>
  );
}
