import { Slot } from "radix-ui";
import { lazy, Suspense, useState, type ReactElement, type ReactNode } from "react";
import { useCan } from "@/components/shell/session";

const AddDialog = lazy(() => import("./add-dialog"));

interface AddConnectionProps {
  /** Without it, the dialog asks for the agent. */
  agentId?: string;
  /** The button that opens it. */
  trigger: ReactElement;
}

export function AddConnection({ agentId, trigger }: AddConnectionProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  if (!useCan("agent.write")) return null;
  return (
    <>
      <Slot.Root onClick={() => setOpen(true)}>{trigger}</Slot.Root>
      {isOpen && (
        <Suspense>
          <AddDialog agentId={agentId} onClose={() => setOpen(false)} />
        </Suspense>
      )}
    </>
  );
}
