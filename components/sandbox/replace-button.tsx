import { RefreshCw } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/components/api/client";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { useReloadSandbox } from "./queries";

export function ReplaceButton({ serviceId }: { serviceId: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button size="sm" icon={RefreshCw} onClick={() => setOpen(true)}>
        Replace…
      </Button>
      {isOpen && <ReplaceDialog serviceId={serviceId} onClose={() => setOpen(false)} />}
    </>
  );
}

function ReplaceDialog({ serviceId, onClose }: { serviceId: string; onClose: () => void }): ReactNode {
  const reload = useReloadSandbox(serviceId);
  const [wipe, setWipe] = useState(false);

  async function replace(): Promise<void> {
    await api.POST("/configs/{id}/workspace/replace", { params: { path: { id: serviceId } }, body: { wipe } });
    await reload();
    toast.success(wipe ? "The sandbox was replaced by an empty one" : "The sandbox was replaced");
    onClose();
  }

  return (
    <Dialog
      title="Replace the sandbox?"
      description="Its commands and terminals end, and its home folder and /tmp are emptied. Conversations and secrets stay."
      onClose={onClose}
    >
      <Form
        submitLabel={wipe ? "Delete files and replace" : "Replace"}
        align="end"
        actions={<Button onClick={onClose}>Cancel</Button>}
        onSubmit={replace}
      >
        <Checkbox label="Delete its files too" checked={wipe} onChange={({ target }) => setWipe(target.checked)} />
        {wipe && (
          <Banner tone="warning">All of /workspace goes for good, with any commits that were not pushed.</Banner>
        )}
      </Form>
    </Dialog>
  );
}
