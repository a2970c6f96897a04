import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";

interface ShownOnceProps {
  title: string;
  description: string;
  label: string;
  secret: string;
  onClose: () => void;
}

export function ShownOnce({ title, description, label, secret, onClose }: ShownOnceProps): ReactNode {
  return (
    <Dialog title={title} description={description} onClose={onClose}>
      <CodeBlock title={label} code={secret} />
      <div className="mt-4 flex justify-end">
        <Button variant="primary" autoFocus onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
